export {
  allocateByColouring,
  allocateByEdgeWalk,
  allocateByPairing,
  allocateByRelaxation,
  allocateManyAgents,
  allocateProportionally,
  allocateRoundRobin,
  allocateTwoAgents,
  allocateTwoIdenticalAgents,
  allocateWithBestGuarantee,
  allocateWithSharedDimension,
  type Guaranteed,
  type Preassignment,
  preassignItems,
} from "./algorithms.js";
export { decideByPolynomial } from "./engine.js";
