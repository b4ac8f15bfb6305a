// Prints the topics of each BCF file, as @thatopen/components reads them.
import { readFileSync } from "node:fs";
import * as OBC from "@thatopen/components";

const loaded = [];
for (const path of process.argv.slice(2)) {
  const components = new OBC.Components();
  const { topics, viewpoints } = await components.get(OBC.BCFTopics).load(new Uint8Array(readFileSync(path)));
  loaded.push({
    topics: topics.map((topic) => ({
      title: topic.title,
      status: topic.status,
      labels: [...topic.labels],
      assignedTo: topic.assignedTo,
      dueDate: topic.dueDate,
      comments: [...topic.comments.values()].map((comment) => comment.comment),
      viewpoints: topic.viewpoints.size,
    })),
    selected: viewpoints.map((viewpoint) => [...viewpoint.selectionComponents]),
    snapshots: components.get(OBC.Viewpoints).snapshots.size,
  });
}
console.log(JSON.stringify(loaded));
process.exit(0);
