package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Role;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.EditableList;
import dev.permittable.acl.spring.internal.admin.part.EntriesCard;
import dev.permittable.acl.spring.internal.admin.part.HistoryCard;
import dev.permittable.acl.spring.internal.admin.part.InputSuggestions;
import dev.permittable.acl.spring.internal.admin.part.PagedList;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import dev.permittable.acl.spring.internal.admin.part.SubjectDirectory;
import java.util.List;
import java.util.Set;

/** One role: its members, actions, inclusions and entries. */
public record RolePage(Acl acl, SubjectDirectory directory) implements AdminPage {
  @Override
  public Reply show(AdminRequest request) {
    Role role = acl.roles().find(request.exact("role")).orElse(null);
    if (role == null) {
      return missing(request);
    }
    String name = role.name();
    Address here = request.linkToRole(name);
    Set<String> actions = InputSuggestions.actions(acl);
    Html body =
        Html.of(
            "{}<div class='columns'>{}{}{}{}</div>{}{}{}",
            Parts.heading(name, role.description().isEmpty() ? "Role" : role.description()),
            members(request, name),
            actions(name).render(request, here, Parts::code, actions),
            included(name)
                .render(
                    request,
                    here,
                    other -> request.linkToRole(other).around(other),
                    InputSuggestions.roles(acl)),
            grantable(name).render(request, here, Parts::code, actions),
            EntriesCard.render(request, acl, directory, Subject.role(name)),
            new HistoryCard(request, acl, directory).ofSubject(Subject.role(name)),
            settings(request, role));
    return Reply.of(name, body);
  }

  @Override
  public Reply submit(AdminRequest request) {
    Roles roles = acl.roles();
    String name = request.exact("role");
    if (roles.find(name).isEmpty()) {
      return missing(request);
    }
    switch (request.exact("do")) {
      case "assign" -> assign(request, roles, directory.require(request.typed("member")), name);
      case "unassign" -> roles.unassign(Subject.parse(request.exact("item")), name);
      case "describe" -> roles.create(name, request.typed("description"));
      case "delete" -> {
        roles.delete(name);
        return Reply.saved(request.link("/roles"));
      }
      default ->
          EditableList.apply(request, List.of(actions(name), included(name), grantable(name)));
    }
    return Reply.saved(request.linkToRole(name));
  }

  /** Assigns the role, until the end that the request gives, if any. */
  static void assign(AdminRequest request, Roles roles, Subject member, String role) {
    request
        .until()
        .ifPresentOrElse(end -> roles.assign(member, role, end), () -> roles.assign(member, role));
  }

  private static Reply missing(AdminRequest request) {
    return Reply.missing("role " + Names.quote(request.exact("role")));
  }

  private Html members(AdminRequest request, String role) {
    Address here = request.linkToRole(role);
    Address unassign = here.with("do", "unassign");
    Html list =
        PagedList.read(
                request,
                "members-page",
                (offset, limit) -> acl.roles().memberships(role, offset, limit))
            .render(
                here,
                "None yet.",
                member ->
                    directory.item(
                        request,
                        member.subject(),
                        Html.of(
                            "{}{}",
                            Parts.end(request, member.expiresAt()),
                            Parts.remove(
                                request,
                                unassign.with("item", member.subject()),
                                "Remove",
                                member.subject()))));
    return Parts.card(
        "Members",
        "Users and groups assigned to this role. Add one again to change its end.",
        list,
        Parts.command(
            request,
            here.with("do", "assign"),
            "Add",
            Parts.field("Name or type:id", "member", request.raw("member")),
            Parts.until(request)));
  }

  private Html settings(AdminRequest request, Role role) {
    Address here = request.linkToRole(role.name());
    String description =
        request.raw("do").equals("describe") ? request.raw("description") : role.description();
    return Parts.card(
        "Settings",
        "If the application declares this role, its next start restores all but the members and entries.",
        Parts.command(
            request,
            here.with("do", "describe"),
            "Save",
            Parts.field("Description", "description", description)),
        Parts.delete(
            request,
            here.with("do", "delete"),
            "Its members, actions and entries go with it, denials included. This cannot be undone.",
            "Delete role"));
  }

  private EditableList actions(String role) {
    Roles roles = acl.roles();
    return new EditableList(
        "actions",
        "Actions",
        "Granted everywhere. Wildcards: articles#* and *.",
        "Action",
        () -> roles.actionsOf(role),
        action -> roles.grant(role, action),
        action -> roles.revoke(role, action));
  }

  private EditableList included(String role) {
    Roles roles = acl.roles();
    return new EditableList(
        "included",
        "Included roles",
        "Members hold these roles too.",
        "Role",
        () -> roles.includedIn(role),
        other -> roles.include(role, other),
        other -> roles.exclude(role, other));
  }

  private EditableList grantable(String role) {
    Roles roles = acl.roles();
    return new EditableList(
        "grantable",
        "Grantable actions",
        "These can be granted to single members.",
        "Action",
        () -> roles.grantableOf(role),
        action -> roles.addGrantable(role, action),
        action -> roles.removeGrantable(role, action));
  }
}
