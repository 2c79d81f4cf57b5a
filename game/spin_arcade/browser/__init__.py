"""The host for a web page. Its JavaScript, in `page`, only passes things to and from the browser."""
