package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import dev.permittable.acl.jpa.Change.Kind;
import dev.permittable.acl.jpa.HistoryRecord;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Puts a record of the history into words. Someone who manages only one entity is not told who
 * deleted a role or subject, nor that this is why an entry went.
 *
 * @param names gives the names that the reader may see
 * @param entities links to an entity; null on that entity's own page
 */
record ChangeWording(
    AdminRequest request,
    Function<Subject, Optional<String>> names,
    @Nullable Function<EntityRef, Html> entities) {
  Html item(HistoryRecord change) {
    Html values =
        change.kind() == Kind.DELETE_ENTITY
            ? Html.of("<span class='pill denied'>Deleted</span>")
            : Html.of(
                "{} <span aria-label='to'>→</span> {}",
                value(change, change.before()),
                value(change, change.after()));
    return Html.of(
        "<div>{} <small><time datetime='{}'>{}</time>{}</small></div><div class='values'>{}</div>",
        topic(change),
        change.time(),
        request.times().text(change.time()),
        origin(change),
        values);
  }

  private Html topic(HistoryRecord change) {
    EntityRef entity = change.entity();
    Html route = Parts.code(Objects.toString(change.route(), ""));
    if (entity != null) {
      Html place = entities == null ? Html.NONE : entities.apply(entity);
      return change.kind() == Kind.DELETE_ENTITY
          ? place
          : Html.of(
              "{} for {}{}",
              route,
              who(change.subject()),
              Html.when(entities != null, " on {}", place));
    }
    Html role = change.role() == null ? Html.NONE : who(Subject.role(change.role()));
    return switch (change.kind()) {
      case ASSIGN, UNASSIGN -> Html.of("{} as a member of {}", who(change.subject()), role);
      case GRANT, REVOKE -> Html.of("{} granted to {}", route, role);
      case ADD_GRANTABLE, REMOVE_GRANTABLE -> Html.of("{} grantable in {}", route, role);
      case GRANT_DIRECTLY, REVOKE_DIRECTLY ->
          Html.of("{} granted to {} through {}", route, who(change.subject()), role);
      case INCLUDE, EXCLUDE -> Html.of("{} included in {}", role, who(change.subject()));
      case REGISTER_ACTION, DELETE_ACTION -> Html.of("The action {}", route);
      default -> role;
    };
  }

  private Html value(HistoryRecord change, HistoryRecord.@Nullable Value value) {
    boolean entry = change.entity() != null;
    if (value == null) {
      return Html.of("<span class='pill'>{}</span>", entry ? "Default" : "No");
    }
    String word =
        entry
            ? Parts.word(value.access())
            : value.description().isEmpty() ? "Yes" : '“' + value.description() + '”';
    Instant end = value.expiresAt();
    return Parts.pill(
        value.access(),
        word
            + (value.seeded() ? " (default)" : "")
            + (end == null ? "" : " until " + request.times().text(end)));
  }

  private Html origin(HistoryRecord change) {
    boolean edit = change.cause() == change.kind() || change.cause() == Kind.RESET_ALL;
    if (!edit && !request.isAdministrator()) {
      return Html.NONE;
    }
    String cause =
        change.cause() == change.kind()
            ? ""
            : switch (change.cause()) {
              case RESET_ALL -> "all entries were reset";
              case DELETE_ENTITY -> "the entity was deleted";
              case DELETE_SUBJECT -> "the subject was deleted";
              case DELETE_ROLE -> "a role was deleted";
              case DELETE_ACTION -> "the action was deleted";
              case UNASSIGN -> "the membership was removed";
              case TRANSFER -> "it was moved to another subject";
              case REMOVE_GRANTABLE -> "the action is no longer grantable";
              default -> "a leftover was cleared";
            };
    Subject actor = change.actor();
    Html by =
        actor == null
            ? Html.of("the application")
            : actor.equals(request.actor().subject()) ? Html.of("you") : who(actor);
    return Html.of(" · by {}{}", by, Html.when(!cause.isEmpty(), " · {}", cause));
  }

  /** Users choose their names, so a name never appears without its type and id. */
  private Html who(@Nullable Subject subject) {
    if (subject == null) {
      return Html.of("everyone");
    }
    Html key =
        request.isAdministrator()
            ? request.link("/history").with("subject", subject).around(subject)
            : Html.of("<bdi>{}</bdi>", subject);
    return names.apply(subject).map(name -> Html.of("<bdi>{}</bdi> ({})", name, key)).orElse(key);
  }
}
