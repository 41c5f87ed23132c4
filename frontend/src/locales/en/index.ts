import accounts from "./accounts.json";
import analysis from "./analysis.json";
import branches from "./branches.json";
import clashes from "./clashes.json";
import common from "./common.json";
import compare from "./compare.json";
import conflicts from "./conflicts.json";
import demo from "./demo.json";
import downstream from "./downstream.json";
import editing from "./editing.json";
import exports from "./exports.json";
import graph from "./graph.json";
import grid from "./grid.json";
import history from "./history.json";
import imports from "./imports.json";
import locomotives from "./locomotives.json";
import merging from "./merging.json";
import neighbours from "./neighbours.json";
import network from "./network.json";
import notifications from "./notifications.json";
import planning from "./planning.json";
import possessions from "./possessions.json";
import print from "./print.json";
import projects from "./projects.json";
import releases from "./releases.json";
import repair from "./repair.json";
import reviews from "./reviews.json";
import robustness from "./robustness.json";
import studio from "./studio.json";
import tracks from "./tracks.json";
import trains from "./trains.json";
import variants from "./variants.json";

export default {
  accounts,
  analysis,
  branches,
  clashes,
  common,
  compare,
  conflicts,
  demo,
  downstream,
  editing,
  exports,
  graph,
  grid,
  history,
  imports,
  locomotives,
  merging,
  neighbours,
  network,
  notifications,
  planning,
  possessions,
  print,
  projects,
  releases,
  repair,
  reviews,
  robustness,
  studio,
  tracks,
  trains,
  variants,
};
