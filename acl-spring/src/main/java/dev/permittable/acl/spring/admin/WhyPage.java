package dev.permittable.acl.spring.admin;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import jakarta.persistence.PersistenceException;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.hibernate.Hibernate;
import org.springframework.http.HttpStatus;

/** Answers "why can this user (not) do this?", on one entity or for an application-wide action. */
record WhyPage(Acl acl, Directory directory) implements Page {
  private static final Log LOG = LogFactory.getLog(WhyPage.class);
  private static final String TITLE = "Why?";

  /** What differs between a question about one entity and one about the whole application. */
  private record Scope(
      Function<Subject, Optional<Subject>> find,
      Function<Subject, Optional<String>> nameOf,
      BiFunction<Actor, String, Decision> explain) {}

  @Override
  public boolean checksItsOwnRight() {
    return true;
  }

  @Override
  public Reply show(Visit visit) {
    if (visit.exact("id").isEmpty()) {
      visit.actor().check(PermissionForm.MANAGE);
      return anywhere(visit);
    }
    return Target.open(visit, acl)
        .map(target -> on(visit, target))
        .orElseGet(() -> Target.missing(visit));
  }

  private Reply anywhere(Visit visit) {
    Html question =
        Parts.query(
            visit.link("/why"),
            "Explain",
            subjectField(visit),
            Parts.field("Action or route", "route", visit.raw("route"), Known.actions(acl)),
            Parts.select(
                "Entity type",
                "type",
                visit.raw("type"),
                new TreeSet<>(acl.catalog().entityTypes().keySet())),
            Parts.field("Entity id, if any", "id", ""));
    Html lead = Html.of("Ask whether someone may do something, and see what decides it.");
    return reply(
        visit,
        lead,
        question,
        new Scope(
            directory::existing, directory::nameOf, (actor, action) -> actor.explain(action)));
  }

  private Reply on(Visit visit, Target target) {
    Set<String> routes = acl.catalog().reachableRoutes(Hibernate.getClass(target.entity()));
    Html question =
        Parts.query(
            visit.link("/why"),
            "Explain",
            Parts.hidden(target.ref()),
            subjectField(visit),
            Parts.select("Route", "route", acl.catalog().resolve(visit.typed("route")), routes));
    Html lead =
        Html.of(
            "On {} · <bdi>{}</bdi>",
            visit.link("/entity").with(target.ref()).around(target.title(directory)),
            target.ref());
    return reply(
        visit,
        lead,
        question,
        new Scope(
            target.permissions()::findSubject,
            subject -> target.nameOf(subject, visit, directory),
            (actor, route) -> actor.explain(route, target.entity())));
  }

  private static Html subjectField(Visit visit) {
    return Parts.field("Name or type:id", "subject", visit.raw("subject"));
  }

  private Reply reply(Visit visit, Html lead, Html question, Scope scope) {
    Html top =
        Html.of(
            "{}<section class='card'>{}<p class='hint'>{}</p></section>",
            Parts.heading(TITLE, lead),
            question,
            "Leave the name empty for a visitor who is not signed in. Roles that come only with a sign-in token are not known here.");
    String route = visit.typed("route");
    String who = visit.typed("subject");
    if (route.isEmpty()) {
      return Reply.of(TITLE, top);
    }
    Optional<Subject> subject =
        exactly(visit.exact("subject"))
            .flatMap(scope.find())
            .or(() -> Typed.subject(who).or(() -> directory.named(who)).flatMap(scope.find()));
    if (subject.isEmpty() && !who.isEmpty()) {
      return unanswered(top, Directory.unknown(who));
    }
    Decision decision;
    try {
      decision = scope.explain().apply(acl.as(subject.orElse(null)), route);
    } catch (PersistenceException failure) {
      throw failure;
    } catch (RuntimeException undecidable) {
      LOG.warn("Cannot explain " + Names.quote(route), undecidable);
      return unanswered(
          top,
          "This cannot be decided here. "
              + (visit.isAdministrator() ? undecidable.getMessage() : "The log says why."));
    }
    String name = subject.flatMap(scope.nameOf()).orElse(subject.isEmpty() ? "a visitor" : who);
    return Reply.of(
        TITLE, Html.of("{}{}", top, new Answer(visit, directory, decision, name).render()));
  }

  /** A link from the grid names a subject exactly, even one whose id ends in a space. */
  private static Optional<Subject> exactly(String text) {
    try {
      return Optional.of(Subject.parse(text));
    } catch (IllegalArgumentException typedByHand) {
      return Optional.empty();
    }
  }

  private static Reply unanswered(Html top, String why) {
    return Reply.of(TITLE, Html.of("{}<p class='acl-refusal' role='alert'>{}</p>", top, why))
        .with(HttpStatus.BAD_REQUEST);
  }
}
