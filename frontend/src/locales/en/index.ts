import accounts from "./accounts.json";
import clashes from "./clashes.json";
import common from "./common.json";
import conflicts from "./conflicts.json";
import editing from "./editing.json";
import graph from "./graph.json";
import history from "./history.json";
import planning from "./planning.json";
import projects from "./projects.json";
import studio from "./studio.json";
import trains from "./trains.json";

export default {
  accounts,
  clashes,
  common,
  conflicts,
  editing,
  graph,
  history,
  planning,
  projects,
  studio,
  trains,
};
