package dev.permittable.acl.spring.admin;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Roles;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One subject's roles, direct grants and entries. */
record SubjectPage(Acl acl, Directory directory) implements Page {
  @Override
  public Reply show(Visit visit) {
    Subject subject = subjectOf(visit).orElse(null);
    if (subject == null) {
      return missing(visit);
    }
    Link here = visit.linkTo(subject);
    Set<String> held = acl.as(subject).roles();
    List<String> grantable =
        held.stream()
            .flatMap(role -> acl.roles().grantableOf(role).stream())
            .distinct()
            .sorted()
            .toList();
    Html body =
        Html.of(
            "{}<div class='columns'>{}{}</div>{}",
            Parts.heading(
                directory.titleOf(subject),
                Html.of(
                    "<bdi>{}</bdi> · {}",
                    subject,
                    visit
                        .link("/why")
                        .with("subject", subject)
                        .around("Ask why they can or cannot"))),
            roles(subject, held)
                .render(visit, here, role -> visit.linkToRole(role).around(role), Known.roles(acl)),
            grants(subject).render(visit, here, Parts::code, grantable),
            HeldEntries.render(visit, acl, directory, subject));
    return Reply.of(directory.titleOf(subject), body);
  }

  @Override
  public Reply submit(Visit visit) {
    Subject subject = subjectOf(visit).orElse(null);
    if (subject == null) {
      return missing(visit);
    }
    Relation.apply(visit, List.of(roles(subject, Set.of()), grants(subject)));
    return Reply.saved(visit.linkTo(subject));
  }

  private Optional<Subject> subjectOf(Visit visit) {
    return directory
        .existing(Subject.parse(visit.exact("subject")))
        .filter(subject -> !subject.isRole());
  }

  private static Reply missing(Visit visit) {
    return Reply.missing("subject " + Names.quote(visit.exact("subject")));
  }

  private Relation roles(Subject subject, Set<String> held) {
    Roles roles = acl.roles();
    List<String> assigned = roles.rolesOf(subject);
    List<String> others = held.stream().filter(role -> !assigned.contains(role)).sorted().toList();
    return new Relation(
        "roles",
        "Roles",
        others.isEmpty()
            ? "Assigned to this subject."
            : "Also held through a group or another role: "
                + Names.plain(String.join(", ", others))
                + ".",
        "Role",
        () -> assigned,
        role -> roles.assign(subject, role),
        role -> roles.unassign(subject, role));
  }

  private Relation grants(Subject subject) {
    Roles roles = acl.roles();
    return new Relation(
        "grants",
        "Direct grants",
        "Only an action that one of their roles lists as grantable.",
        "Action",
        () -> roles.directGrantsOf(subject),
        action -> roles.grantDirectly(subject, action),
        action -> roles.revokeDirectly(subject, action));
  }
}
