package dev.permittable.acl.jpa;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Permission;
import dev.permittable.acl.PermissionEditor;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.internal.api.SessionAcl;
import jakarta.persistence.EntityManager;
import java.time.Clock;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The way in to permissions, decisions and roles. It uses its entity manager's connection and
 * transaction, and is exactly as thread-safe: over Spring's shared proxy, one instance serves all
 * threads. Any failure throws; none becomes an answer. Only the library implements this.
 */
public interface Acl {
  /**
   * What the supplier in {@code permittable.actor} gives when the system acts, as in a test's
   * set-up.
   */
  Object SYSTEM = new Object();

  /** The {@code Acl} of an entity manager, which may be Spring's shared proxy. This is cheap. */
  static Acl of(EntityManager entityManager) {
    return SessionAcl.of(entityManager);
  }

  /** The entries of a {@code @Permittable} entity, be it new, managed, a proxy or detached. */
  Permissions on(Object entity);

  /** Edits the entries of many entities at once, in a few statements for each thousand. */
  PermissionEditor onAll(Collection<?> entities);

  /** The actor for a {@code @Permitted} entity or a {@link Subject}; anonymous for null. */
  Actor as(@Nullable Object subject);

  /** The actor with no entries or roles of its own. */
  Actor anonymous();

  /**
   * Runs work whose changes to {@code @Enforced} entities are judged for an actor. The entity
   * manager is flushed before and after. If the work throws and leaves changes behind, the
   * transaction is marked for rollback.
   */
  default void runAs(Actor actor, Runnable work) {
    callAs(
        actor,
        () -> {
          work.run();
          return true;
        });
  }

  /** Like {@link #runAs}, with a result. */
  default <T extends @Nullable Object> T callAs(Actor actor, Supplier<T> work) {
    throw new UnsupportedOperationException();
  }

  /** Like {@link #runAs} for the system, whose changes are not judged. */
  default void runAsSystem(Runnable work) {
    callAsSystem(
        () -> {
          work.run();
          return true;
        });
  }

  /** Like {@link #runAsSystem}, with a result. */
  default <T extends @Nullable Object> T callAsSystem(Supplier<T> work) {
    throw new UnsupportedOperationException();
  }

  /**
   * The entity manager as Spring injects it: each call is restricted by {@link Actor#restrict()}
   * for whoever acts then. What reaches no enforced class runs untouched, and so does all that the
   * system asks. Unlike an actor's view, it can be unwrapped to a session, which is not restricted.
   */
  default RestrictedEntityManager enforced() {
    throw new UnsupportedOperationException();
  }

  /**
   * Runs work in which {@link #enforced()} shows every row and field. Its writes are judged as
   * ever.
   */
  default <T extends @Nullable Object> T callUnrestricted(Supplier<T> work) {
    throw new UnsupportedOperationException();
  }

  /** Roles, actions and memberships. */
  Roles roles();

  /** The record of changes. */
  default History history() {
    throw new UnsupportedOperationException();
  }

  /** What the persistence unit declares. */
  Catalog catalog();

  /** This {@code Acl} with another clock for the rules that ask the time. It moves no end. */
  Acl withClock(Clock clock);

  /**
   * This {@code Acl} with an argument for the rules, which its actors, {@code whoCan} and {@code
   * accessTo} get.
   */
  default Acl withArgument(String name, Object value) {
    throw new UnsupportedOperationException();
  }

  /** The subject that a {@code @Permitted} entity, or a {@link Subject}, is stored as. */
  Subject subjectOf(Object subject);

  /** Loads the {@code @Permittable} entity that an entry names. This checks no permission. */
  Optional<Object> find(EntityRef entity);

  /**
   * Loads the {@code @Permitted} entity behind a subject; empty for roles and outside identities.
   */
  Optional<Object> find(Subject subject);

  /**
   * Loads the {@code @Permittable} entities of a stored type together, by those of the ids that
   * have one. This checks no permission.
   */
  default Map<String, Object> findAll(String type, Collection<String> ids) {
    throw new UnsupportedOperationException();
  }

  /** The entity's parent, if it has one. */
  Optional<Object> parentOf(Object entity);

  /**
   * A page of the stored entries that name just this subject, by type, route and id as text. What a
   * mask gives without a stored row is not among them.
   */
  List<Permission> entriesOf(Object subject, int offset, int limit);

  /**
   * A page of the entries that still count and end in a period, the soonest first. The period
   * includes its start only.
   */
  default List<Permission> entriesEnding(Instant from, Instant until, int offset, int limit) {
    throw new UnsupportedOperationException();
  }

  /**
   * Gives a persisted entity the edited entries of another, with their ends. Where both have one, a
   * denial wins, and then the later end. This checks no permission.
   */
  default void copyEntries(Object from, Object to) {
    throw new UnsupportedOperationException();
  }

  /**
   * Moves a subject's edited entries, memberships and direct grants to another, also on hidden
   * entities. Where both have one, a denial wins, and then the later end. This checks no
   * permission.
   */
  default void transfer(Object oldSubject, Object newSubject) {
    throw new UnsupportedOperationException();
  }

  /**
   * A page of the entities of a {@code @Permitted} class for which {@code can(route, entity)} is
   * true, by id. It starts from those that entries, rules and grants name.
   */
  <S> List<S> whoCan(String route, Object entity, Class<S> subjectClass, int offset, int limit);

  /**
   * The same by subject type, which may also be {@code role} (whose holders may, by that role
   * alone) or an outside type (of which only identities named in an entry or membership are known).
   */
  List<Subject> whoCan(String route, Object entity, String subjectType, int offset, int limit);

  /** Who can reach the entity by any route, at which level, why, and until when. */
  default AccessList accessTo(Object entity) {
    throw new UnsupportedOperationException();
  }
}
