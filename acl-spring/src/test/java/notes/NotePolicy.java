package notes;

import static dev.permittable.acl.rule.Rules.actorIs;
import static dev.permittable.acl.rule.Rules.any;
import static dev.permittable.acl.rule.Rules.attribute;

import dev.permittable.acl.rule.Fields;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rule;

public class NotePolicy implements Policy {
  @Override
  public void define(Routes routes) {
    Rule owner = actorIs("notebook.owner");
    routes
        .on("notes#read")
        .readable(Fields.allExcept("remark"))
        .readable(Fields.only("remark"), owner);
    routes
        .on("notes#write")
        .require(any(attribute("locked").is(false), owner).named("unlocked"))
        .writable(Fields.allExcept("locked", "remark"))
        .writable(Fields.only("locked", "remark"), owner);
  }
}
