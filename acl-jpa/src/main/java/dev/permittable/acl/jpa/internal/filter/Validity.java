package dev.permittable.acl.jpa.internal.filter;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.internal.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.actor.ResolvedActor;
import dev.permittable.acl.jpa.internal.session.TimeSpan;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A parameter of each list, which Hibernate serializes whenever it runs the query. That refuses a
 * predicate whose roles or groups a later transaction, or the end of a membership, has outdated.
 * And since a copy never equals the original, the query cache, which cannot know when entries
 * change, never serves a list.
 */
final class Validity implements Serializable {
  private static final long serialVersionUID = 1L;

  private final transient WeakReference<Lists> lists;
  private final transient ActorRequest request;
  private final transient String route;
  private final transient List<Object> rights;
  private final transient boolean dependsOnMoment;
  private final transient boolean builtInTransaction;
  private final transient Clock clock;
  private transient int transaction;
  private transient TimeSpan rolesHold;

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

  private void writeObject(ObjectOutputStream out) throws IOException {
    // A copy that Hibernate made for its cache key has none of the fields.
    if (lists != null && !holds(lists.get())) {
      throw new IllegalStateException(
          "The predicate for "
              + Names.quote(route)
              + (rolesHold.contains(clock.instant())
                  ? " holds the actor's rights as an earlier transaction read them;"
                  : " holds a role of the actor that has ended since;")
              + " call actor.where or actor.query again, in the transaction that runs the query");
    }
    out.defaultWriteObject();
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
