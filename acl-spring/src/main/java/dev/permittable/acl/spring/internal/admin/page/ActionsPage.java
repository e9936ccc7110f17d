package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Action;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.PagedList;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import java.util.List;

/** The registered actions, with the roles that are granted each. */
public record ActionsPage(Acl acl) implements AdminPage {
  private static final int ROLES_SHOWN = 10;

  @Override
  public Reply show(AdminRequest request) {
    Address here = request.link("/actions");
    Html list =
        PagedList.read(request, "page", acl.roles()::actions)
            .render(here, "No action is registered yet.", action -> item(request, here, action));
    Html register =
        Parts.command(
            request,
            here,
            "Save action",
            Parts.field("Name", "name", request.raw("name")),
            Parts.field("Description", "description", request.raw("description")));
    return Reply.of(
        "Actions",
        Html.of(
            "{}<section class='card'>{}</section>{}",
            Parts.heading(
                "Actions",
                "What can be granted across the whole application, and to which roles it is."),
            list,
            Parts.card("Register or describe an action", "", register)));
  }

  @Override
  public Reply submit(AdminRequest request) {
    if (request.exact("delete").isEmpty()) {
      acl.roles().registerAction(request.typed("name"), request.typed("description"));
    } else {
      acl.roles().deleteAction(request.exact("delete"));
    }
    return Reply.saved(request.link("/actions"));
  }

  private Html item(AdminRequest request, Address here, Action action) {
    List<String> roles = acl.roles().rolesGranted(action.name());
    Html title =
        Html.of(
            "{}{}{}",
            Parts.code(action.name()),
            roles.stream()
                .limit(ROLES_SHOWN)
                .map(
                    role ->
                        Html.of(
                            " <span class='pill'>{}</span>", request.linkToRole(role).around(role)))
                .toList(),
            Html.when(roles.size() > ROLES_SHOWN, " and {} more", roles.size() - ROLES_SHOWN));
    return Parts.item(
        title,
        action.description(),
        Parts.delete(
            request,
            here.with("delete", action.name()),
            "Every grant of it goes too.",
            "Delete action"));
  }
}
