package dev.permittable.acl.spring.admin;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.Roles;
import java.util.List;
import java.util.Set;

/** One role: its members, actions, inclusions and entries. */
record RolePage(Acl acl, Directory directory) implements Page {
  @Override
  public Reply show(Visit visit) {
    Role role = acl.roles().find(visit.exact("role")).orElse(null);
    if (role == null) {
      return missing(visit);
    }
    String name = role.name();
    Link here = visit.linkToRole(name);
    Set<String> actions = Known.actions(acl);
    Html body =
        Html.of(
            "{}<div class='columns'>{}{}{}{}</div>{}{}",
            Parts.heading(name, role.description().isEmpty() ? "Role" : role.description()),
            members(visit, name),
            actions(name).render(visit, here, Parts::code, actions),
            included(name)
                .render(
                    visit, here, other -> visit.linkToRole(other).around(other), Known.roles(acl)),
            grantable(name).render(visit, here, Parts::code, actions),
            HeldEntries.render(visit, acl, directory, Subject.role(name)),
            settings(visit, role));
    return Reply.of(name, body);
  }

  @Override
  public Reply submit(Visit visit) {
    Roles roles = acl.roles();
    String name = visit.exact("role");
    if (roles.find(name).isEmpty()) {
      return missing(visit);
    }
    switch (visit.exact("do")) {
      case "assign" -> roles.assign(directory.require(visit.typed("member")), name);
      case "unassign" -> roles.unassign(Subject.parse(visit.exact("item")), name);
      case "describe" -> roles.create(name, visit.typed("description"));
      case "delete" -> {
        roles.delete(name);
        return Reply.saved(visit.link("/roles"));
      }
      default -> Relation.apply(visit, List.of(actions(name), included(name), grantable(name)));
    }
    return Reply.saved(visit.linkToRole(name));
  }

  private static Reply missing(Visit visit) {
    return Reply.missing("role " + Names.quote(visit.exact("role")));
  }

  private Html members(Visit visit, String role) {
    Link here = visit.linkToRole(role);
    Link unassign = here.with("do", "unassign");
    Html list =
        Paged.read(
                visit, "members-page", (offset, limit) -> acl.roles().members(role, offset, limit))
            .render(
                here,
                "None yet.",
                member ->
                    directory.item(
                        visit,
                        member,
                        Parts.remove(visit, unassign.with("item", member), "Remove", member)));
    return Parts.card(
        "Members",
        "Users and groups assigned to this role.",
        list,
        Parts.command(
            visit,
            here.with("do", "assign"),
            "Add",
            Parts.field("Name or type:id", "member", visit.raw("member"))));
  }

  private Html settings(Visit visit, Role role) {
    Link here = visit.linkToRole(role.name());
    String description =
        visit.raw("do").equals("describe") ? visit.raw("description") : role.description();
    return Parts.card(
        "Settings",
        "If the application declares this role, its next start restores all but the members and entries.",
        Parts.command(
            visit,
            here.with("do", "describe"),
            "Save",
            Parts.field("Description", "description", description)),
        Parts.delete(
            visit,
            here.with("do", "delete"),
            "Its members, actions and entries go with it, denials included. This cannot be undone.",
            "Delete role"));
  }

  private Relation actions(String role) {
    Roles roles = acl.roles();
    return new Relation(
        "actions",
        "Actions",
        "Granted everywhere. Wildcards: articles#* and *.",
        "Action",
        () -> roles.actionsOf(role),
        action -> roles.grant(role, action),
        action -> roles.revoke(role, action));
  }

  private Relation included(String role) {
    Roles roles = acl.roles();
    return new Relation(
        "included",
        "Included roles",
        "Members hold these roles too.",
        "Role",
        () -> roles.includedIn(role),
        other -> roles.include(role, other),
        other -> roles.exclude(role, other));
  }

  private Relation grantable(String role) {
    Roles roles = acl.roles();
    return new Relation(
        "grantable",
        "Grantable actions",
        "These can be granted to single members.",
        "Action",
        () -> roles.grantableOf(role),
        action -> roles.addGrantable(role, action),
        action -> roles.removeGrantable(role, action));
  }
}
