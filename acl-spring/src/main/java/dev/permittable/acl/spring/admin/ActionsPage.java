package dev.permittable.acl.spring.admin;

import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Action;
import java.util.List;

/** The registered actions, with the roles that are granted each. */
record ActionsPage(Acl acl) implements Page {
  private static final int ROLES_SHOWN = 10;

  @Override
  public Reply show(Visit visit) {
    Link here = visit.link("/actions");
    Html list =
        Paged.read(visit, "page", acl.roles()::actions)
            .render(here, "No action is registered yet.", action -> item(visit, here, action));
    Html register =
        Parts.command(
            visit,
            here,
            "Save action",
            Parts.field("Name", "name", visit.raw("name")),
            Parts.field("Description", "description", visit.raw("description")));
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
  public Reply submit(Visit visit) {
    if (visit.exact("delete").isEmpty()) {
      acl.roles().registerAction(visit.typed("name"), visit.typed("description"));
    } else {
      acl.roles().deleteAction(visit.exact("delete"));
    }
    return Reply.saved(visit.link("/actions"));
  }

  private Html item(Visit visit, Link here, Action action) {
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
                            " <span class='pill'>{}</span>", visit.linkToRole(role).around(role)))
                .toList(),
            Html.when(roles.size() > ROLES_SHOWN, " and {} more", roles.size() - ROLES_SHOWN));
    return Parts.item(
        title,
        action.description(),
        Parts.delete(
            visit,
            here.with("delete", action.name()),
            "Every grant of it goes too.",
            "Delete action"));
  }
}
