// Checks glTF scenes with the Khronos validator. Usage: node scenes.mjs SCENE.glb...
import { readFileSync } from "node:fs";
import validator from "gltf-validator";

for (const path of process.argv.slice(2)) {
  const { issues, info } = await validator.validateBytes(new Uint8Array(readFileSync(path)));
  const sound = issues.numErrors + issues.numWarnings === 0 && info.totalTriangleCount > 1000;
  console.log(`${path}: ${sound ? "ok" : JSON.stringify(issues.messages)} (${info.totalTriangleCount} triangles)`);
  if (!sound) process.exitCode = 1;
}
