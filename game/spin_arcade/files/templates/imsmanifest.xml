<?xml version="1.0" encoding="UTF-8"?>
{# There is no mastery score, with which a platform would end the attempt as passed or failed. -#}
<manifest identifier="{{ identifier }}" version="1"
    xmlns="http://www.imsproject.org/xsd/imscp_rootv1p1p2"
    xmlns:adlcp="http://www.adlnet.org/xsd/adlcp_rootv1p2">
  <metadata>
    <schema>ADL SCORM</schema>
    <schemaversion>1.2</schemaversion>
  </metadata>
  <organizations default="assignment">
    <organization identifier="assignment">
      <title>{{ title }}</title>
      <item identifier="levels" identifierref="game" isvisible="true">
        <title>{{ title }}</title>
      </item>
    </organization>
  </organizations>
  <resources>
    <resource identifier="game" type="webcontent" adlcp:scormtype="sco" href="{{ start }}">
      <file href="{{ start }}"/>
    </resource>
  </resources>
</manifest>
