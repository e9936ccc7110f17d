package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.PagedList;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;

/** The list of roles, and a form for a new one. */
public record RolesPage(Acl acl) implements AdminPage {
  @Override
  public Reply show(AdminRequest request) {
    Address here = request.link("/roles");
    Html list =
        PagedList.read(request, "page", acl.roles()::list)
            .render(
                here,
                "There are no roles yet.",
                role ->
                    Parts.item(
                        request.linkToRole(role.name()).around(role.name()),
                        role.description(),
                        Html.NONE));
    Html create =
        Parts.command(
            request,
            here,
            "Create role",
            Parts.field("Name", "name", request.raw("name")),
            Parts.field("Description", "description", request.raw("description")));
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
  public Reply submit(AdminRequest request) {
    String name = request.typed("name");
    if (acl.roles().find(Names.role(name)).isPresent()) {
      throw new IllegalArgumentException(
          "The role " + Names.quote(name) + " exists already; choose another name");
    }
    acl.roles().create(name, request.typed("description"));
    return Reply.saved(request.linkToRole(name));
  }
}
