import common from "./common.json";
import graph from "./graph.json";

export default { common, graph };
