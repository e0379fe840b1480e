apiVersion: v2
name: mizan
description: Greenhouse-gas inventories for agriculture, by the IPCC's methods.
type: application
version: 1.0.0
appVersion: "1.0.0"
kubeVersion: ">=1.30.0-0"
