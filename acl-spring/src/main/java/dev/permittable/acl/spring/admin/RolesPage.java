package dev.permittable.acl.spring.admin;

import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;

/** The list of roles, and a form for a new one. */
record RolesPage(Acl acl) implements Page {
  @Override
  public Reply show(Visit visit) {
    Link here = visit.link("/roles");
    Html list =
        Paged.read(visit, "page", acl.roles()::list)
            .render(
                here,
                "There are no roles yet.",
                role ->
                    Parts.item(
                        visit.linkToRole(role.name()).around(role.name()),
                        role.description(),
                        Html.NONE));
    Html create =
        Parts.command(
            visit,
            here,
            "Create role",
            Parts.field("Name", "name", visit.raw("name")),
            Parts.field("Description", "description", visit.raw("description")));
    return Reply.of(
        "Roles",
        Html.of(
            "{}<section class='card'>{}</section>{}",
            Parts.heading(
                "Roles", "A role gives its members actions across the whole application."),
            list,
            Parts.card("New role", "", create)));
  }

  @Override
  public Reply submit(Visit visit) {
    String name = visit.typed("name");
    if (acl.roles().find(Names.role(name)).isPresent()) {
      throw new IllegalArgumentException(
          "The role " + Names.quote(name) + " exists already; choose another name");
    }
    acl.roles().create(name, visit.typed("description"));
    return Reply.saved(visit.linkToRole(name));
  }
}
