package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Membership;
import dev.permittable.acl.jpa.Roles;
import dev.permittable.acl.spring.internal.admin.part.Address;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.EditableList;
import dev.permittable.acl.spring.internal.admin.part.EntriesCard;
import dev.permittable.acl.spring.internal.admin.part.HistoryCard;
import dev.permittable.acl.spring.internal.admin.part.InputSuggestions;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import dev.permittable.acl.spring.internal.admin.part.SubjectDirectory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** One subject's roles, direct grants and entries. */
public record SubjectPage(Acl acl, SubjectDirectory directory) implements AdminPage {
  @Override
  public Reply show(AdminRequest request) {
    Subject subject = subjectOf(request).orElse(null);
    if (subject == null) {
      return missing(request);
    }
    Address here = request.linkTo(subject);
    Set<String> held = acl.as(subject).roles();
    List<String> grantable =
        held.stream()
            .flatMap(role -> acl.roles().grantableOf(role).stream())
            .distinct()
            .sorted()
            .toList();
    Map<String, Membership> assigned = new LinkedHashMap<>();
    acl.roles().membershipsOf(subject).forEach(one -> assigned.put(one.role(), one));
    Html body =
        Html.of(
            "{}<div class='columns'>{}{}</div>{}{}",
            Parts.heading(
                directory.titleOf(subject),
                Html.of(
                    "<bdi>{}</bdi> · {}",
                    subject,
                    request
                        .link("/why")
                        .with("subject", subject)
                        .around("Ask why they can or cannot"))),
            roles(request, subject, List.copyOf(assigned.keySet()), held)
                .render(
                    request,
                    here,
                    role ->
                        Html.of(
                            "{} {}",
                            request.linkToRole(role).around(role),
                            Parts.end(
                                request, Objects.requireNonNull(assigned.get(role)).expiresAt())),
                    InputSuggestions.roles(acl),
                    Parts.until(request)),
            grants(subject).render(request, here, Parts::code, grantable),
            EntriesCard.render(request, acl, directory, subject),
            new HistoryCard(request, acl, directory).ofSubject(subject));
    return Reply.of(directory.titleOf(subject), body);
  }

  @Override
  public Reply submit(AdminRequest request) {
    Subject subject = subjectOf(request).orElse(null);
    if (subject == null) {
      return missing(request);
    }
    EditableList.apply(
        request, List.of(roles(request, subject, List.of(), Set.of()), grants(subject)));
    return Reply.saved(request.linkTo(subject));
  }

  private Optional<Subject> subjectOf(AdminRequest request) {
    return directory
        .existing(Subject.parse(request.exact("subject")))
        .filter(subject -> !subject.isRole());
  }

  private static Reply missing(AdminRequest request) {
    return Reply.missing("subject " + Names.quote(request.exact("subject")));
  }

  private EditableList roles(
      AdminRequest request, Subject subject, List<String> assigned, Set<String> held) {
    Roles roles = acl.roles();

    List<String> others = held.stream().filter(role -> !assigned.contains(role)).sorted().toList();
    return new EditableList(
        "roles",
        "Roles",
        others.isEmpty()
            ? "Assigned to this subject. Add one again to change its end."
            : "Also held through a group or another role: "
                + Names.plain(String.join(", ", others))
                + ".",
        "Role",
        () -> assigned,
        role -> RolePage.assign(request, roles, subject, role),
        role -> roles.unassign(subject, role));
  }

  private EditableList grants(Subject subject) {
    Roles roles = acl.roles();
    return new EditableList(
        "grants",
        "Direct grants",
        "Only an action that one of their roles lists as grantable.",
        "Action",
        () -> roles.directGrantsOf(subject),
        action -> roles.grantDirectly(subject, action),
        action -> roles.revokeDirectly(subject, action));
  }
}
