package dev.permittable.acl.spring.internal.admin.page;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.PermissionForm;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.form.internal.Typed;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.spring.internal.admin.part.AdminRequest;
import dev.permittable.acl.spring.internal.admin.part.DecisionCard;
import dev.permittable.acl.spring.internal.admin.part.InputSuggestions;
import dev.permittable.acl.spring.internal.admin.part.ManagedEntity;
import dev.permittable.acl.spring.internal.admin.part.Parts;
import dev.permittable.acl.spring.internal.admin.part.Reply;
import dev.permittable.acl.spring.internal.admin.part.SubjectDirectory;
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
public record WhyPage(Acl acl, SubjectDirectory directory) implements AdminPage {
  private static final Log LOG = LogFactory.getLog(WhyPage.class);
  private static final String TITLE = "Why?";

  /** What differs between a question about one entity and one about the whole application. */
  private record Extent(
      Function<Subject, Optional<Subject>> find,
      Function<Subject, Optional<String>> nameOf,
      BiFunction<Actor, String, Decision> explain) {}

  @Override
  public boolean checksItsOwnRight() {
    return true;
  }

  @Override
  public Reply show(AdminRequest request) {
    if (request.exact("id").isEmpty()) {
      request.actor().check(PermissionForm.MANAGE);
      return anywhere(request);
    }
    return ManagedEntity.open(request, acl)
        .map(target -> on(request, target))
        .orElseGet(() -> ManagedEntity.missing(request));
  }

  private Reply anywhere(AdminRequest request) {
    Html question =
        Parts.query(
            request.link("/why"),
            "Explain",
            subjectField(request),
            Parts.field(
                "Action or route", "route", request.raw("route"), InputSuggestions.actions(acl)),
            Parts.select(
                "Entity type",
                "type",
                request.raw("type"),
                new TreeSet<>(acl.catalog().entityTypes().keySet())),
            Parts.field("Entity id, if any", "id", ""));
    Html lead = Html.of("Ask whether someone may do something, and see what decides it.");
    return reply(
        request,
        lead,
        question,
        new Extent(
            directory::existing, directory::nameOf, (actor, action) -> actor.explain(action)));
  }

  private Reply on(AdminRequest request, ManagedEntity target) {
    Set<String> routes = acl.catalog().reachableRoutes(Hibernate.getClass(target.entity()));
    Html question =
        Parts.query(
            request.link("/why"),
            "Explain",
            Parts.hidden(target.ref()),
            subjectField(request),
            Parts.select("Route", "route", acl.catalog().resolve(request.typed("route")), routes));
    Html lead =
        Html.of(
            "On {} · <bdi>{}</bdi>",
            request.link("/entity").with(target.ref()).around(target.title(directory)),
            target.ref());
    return reply(
        request,
        lead,
        question,
        new Extent(
            target.permissions()::findSubject,
            subject -> target.nameOf(subject, request, directory),
            (actor, route) -> actor.explain(route, target.entity())));
  }

  private static Html subjectField(AdminRequest request) {
    return Parts.field("Name or type:id", "subject", request.raw("subject"));
  }

  private Reply reply(AdminRequest request, Html lead, Html question, Extent extent) {
    Html top =
        Html.of(
            "{}<section class='card'>{}<p class='hint'>{}</p></section>",
            Parts.heading(TITLE, lead),
            question,
            "Leave the name empty for a visitor who is not signed in. Roles that come only with a sign-in token are not known here.");
    String route = request.typed("route");
    String who = request.typed("subject");
    if (route.isEmpty()) {
      return Reply.of(TITLE, top);
    }
    Optional<Subject> subject =
        exactly(request.exact("subject"))
            .flatMap(extent.find())
            .or(() -> Typed.subject(who).or(() -> directory.named(who)).flatMap(extent.find()));
    if (subject.isEmpty() && !who.isEmpty()) {
      return unanswered(top, SubjectDirectory.unknown(who));
    }
    Decision decision;
    try {
      decision = extent.explain().apply(acl.as(subject.orElse(null)), route);
    } catch (PersistenceException failure) {
      throw failure;
    } catch (RuntimeException undecidable) {
      LOG.warn("Cannot explain " + Names.quote(route), undecidable);
      return unanswered(
          top,
          "This cannot be decided here. "
              + (request.isAdministrator() ? undecidable.getMessage() : "The log says why."));
    }
    String name = subject.flatMap(extent.nameOf()).orElse(subject.isEmpty() ? "a visitor" : who);
    return Reply.of(
        TITLE, Html.of("{}{}", top, new DecisionCard(request, directory, decision, name).render()));
  }

  /** A link from the grid names a subject exactly, even one whose id ends in a space. */
  static Optional<Subject> exactly(String text) {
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
