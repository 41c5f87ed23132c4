import accounts from "./accounts.json";
import branches from "./branches.json";
import clashes from "./clashes.json";
import common from "./common.json";
import compare from "./compare.json";
import conflicts from "./conflicts.json";
import editing from "./editing.json";
import graph from "./graph.json";
import history from "./history.json";
import merging from "./merging.json";
import neighbours from "./neighbours.json";
import planning from "./planning.json";
import projects from "./projects.json";
import studio from "./studio.json";
import trains from "./trains.json";

export default {
  accounts,
  branches,
  clashes,
  common,
  compare,
  conflicts,
  editing,
  graph,
  history,
  merging,
  neighbours,
  planning,
  projects,
  studio,
  trains,
};
