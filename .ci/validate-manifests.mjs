// Checks the manifests on standard input, and prints each fault: kubectl kustomize DIR | node validate-manifests.mjs [CRD_FOLDER]
// Kubernetes resources are checked by kubernetes-models. Dapr's are checked if a folder of Dapr's CRDs is given.
import { readFileSync, readdirSync } from "node:fs";
import Ajv from "ajv";
import { parseAllDocuments } from "yaml";

const documents = (file) => parseAllDocuments(readFileSync(file, "utf8")).map((document) => document.toJS()).filter(Boolean);

// A CRD lets unknown keys pass. Closing each object catches a misspelt one.
function close(schema) {
  if (schema?.properties) {
    schema.additionalProperties ??= false;
  }
  [...Object.values(schema?.properties ?? {}), schema?.items, schema?.additionalProperties].filter((part) => part instanceof Object).forEach(close);
  return schema;
}

const folder = process.argv[2];
const definitions = folder ? readdirSync(folder).flatMap((file) => documents(`${folder}/${file}`)) : [];
const ajv = new Ajv({ strict: false, allErrors: true, validateFormats: false });

async function validate(resource) {
  if (!resource.apiVersion.startsWith("dapr.io/")) {
    const models = await import(`kubernetes-models/${resource.apiVersion}/${resource.kind}`);
    new models[resource.kind](resource).validate();
  } else if (folder) {
    const { versions } = definitions.find((definition) => definition.spec.names.kind === resource.kind).spec;
    const { schema } = versions.find((version) => resource.apiVersion === `dapr.io/${version.name}`);
    if (!ajv.validate(close(schema.openAPIV3Schema), resource)) {
      throw new Error(ajv.errorsText());
    }
  }
}

for (const resource of documents(0)) {
  await validate(resource).catch((fault) => {
    console.log(`${resource.kind} ${resource.metadata.name}: ${fault.message}`);
    process.exitCode = 1;
  });
}
