package dev.permittable.acl.jpa.internal.decide.list;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.decide.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.session.TimeSpan;
import java.lang.ref.WeakReference;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Asked whenever a list's query runs. It refuses a predicate whose roles or groups a later
 * transaction, or the end of a membership, has outdated.
 */
final class Validity {
  private final WeakReference<Lists> lists;
  private final ActorRequest request;
  private final String route;
  private final List<Object> rights;
  private final boolean dependsOnMoment;
  private final boolean builtInTransaction;
  private final Clock clock;
  private int transaction;
  private TimeSpan rolesHold;

  /** The predicate depends on the moment if it holds the time or the actor's attributes. */
  Validity(Lists lists, ResolvedActor actor, String route, boolean dependsOnMoment) {
    // A cached plan keeps its parameters, and must not keep a session through them.
    this.lists = new WeakReference<>(lists);
    this.route = route;
    this.dependsOnMoment = dependsOnMoment;
    ActorRequest asked = actor.request();
    request = new ActorRequest(actor.subject(), asked.roles(), Map.of(), asked.clock());
    rights = rights(actor);
    clock = lists.time().clock();
    rolesHold = actor.rights().rolesHold();
    builtInTransaction = lists.access().inTransaction();
    transaction = lists.memory().transaction();
  }

  private List<Object> rights(ResolvedActor actor) {
    return List.of(actor.isPresent(), actor.rights().keys(), actor.rights().grants());
  }

  void check() {
    if (!holds(lists.get())) {
      throw new IllegalStateException(
          "The predicate for "
              + Names.quote(route)
              + (rolesHold.contains(clock.instant())
                  ? " holds the actor's rights as an earlier transaction read them;"
                  : " holds a role of the actor that has ended since;")
              + " call actor.where or actor.query again, in the transaction that runs the query");
    }
  }

  private boolean holds(@Nullable Lists session) {
    boolean timely = rolesHold.equals(TimeSpan.ALWAYS) || rolesHold.contains(clock.instant());
    if (session == null || !session.access().session().isOpen()) {
      // Outside a transaction, a shared entity manager builds and runs in separate sessions.
      return timely && !builtInTransaction;
    }
    session.access().enter();
    boolean same = transaction == session.memory().transaction();
    if (same && timely) {
      return true;
    }
    // Outside a transaction, reading would make Hibernate close the statement that it is binding.
    if ((dependsOnMoment && !same) || !session.access().inTransaction()) {
      return false;
    }
    ResolvedActor actor = session.actors().resolve(request);
    if (!rights.equals(rights(actor))) {
      return false;
    }
    rolesHold = actor.rights().rolesHold();
    transaction = session.memory().transaction();
    return true;
  }
}
