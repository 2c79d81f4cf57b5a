// node precompile.mjs RUNTIME FOLDER: runs FOLDER/job.py in the Pyodide that the site will use,
// because only that Python can write its own bytecode. The job sees FOLDER as /compiling.
import { join } from "node:path";
import { pathToFileURL } from "node:url";

const [runtime, folder] = process.argv.slice(2);
const { loadPyodide } = await import(pathToFileURL(join(runtime, "pyodide.mjs")));
// Tracebacks keep their lines and lose their columns, which take much room.
const pyodide = await loadPyodide({ indexURL: join(runtime, "/"), env: { PYTHONNODEBUGRANGES: "1" } });
pyodide.FS.mkdir("/compiling");
pyodide.FS.mount(pyodide.FS.filesystems.NODEFS, { root: folder }, "/compiling");
try {
  pyodide.runPython("import runpy; runpy.run_path('/compiling/job.py', run_name='__main__')");
} catch (error) {
  console.error(error.message);
  process.exit(1);
}
