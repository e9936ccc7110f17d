package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TransactionRequiredException;
import java.util.List;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.hibernate.SharedSessionContract;
import org.jspecify.annotations.Nullable;

/** What the library asks of Hibernate's session beyond JPA. */
public interface SessionAccess {
  SharedSessionContract session();

  /** The session, which is stateless only for seeding and clean-up. */
  default EntityManager entityManager() {
    return (EntityManager) session();
  }

  /**
   * Begins a call from the application: refuses a closed session, and notices a new transaction.
   */
  void enter();

  /** Whether the session holds this very instance. */
  boolean manages(Object entity);

  /** Whether the instance has been persisted and its row is yet to be inserted. */
  boolean awaitsInsert(Object entity);

  boolean isRemoved(Object entity);

  /** Null unless this session judges a flush, and has made the instance for that. */
  default @Nullable StandIn standIn(Object entity) {
    return null;
  }

  /** In such a session, the instance for a row that the flush adds; otherwise null. */
  default @Nullable Object added(Class<?> type, Object id) {
    return null;
  }

  /** The loaded instance with this id, if the session holds one. */
  @Nullable Object managed(Hierarchy hierarchy, String id);

  /** The session's loaded instance of the row that an entity or proxy stands for, if it has one. */
  @Nullable Object managedCopy(Object entity);

  /** The id of any entity or proxy, without loading it; null if it has none yet. */
  @Nullable Object rawId(Object entity);

  /** Whether an instance that no session manages shows that one has: a generated id, say. */
  boolean showsPersistence(Object entity);

  /**
   * What a collection holds as far as rights go, although a filter may have narrowed it: the stored
   * elements with the changes made in memory.
   */
  List<Object> completed(@Nullable Object collection, Supplier<List<Object>> stored);

  /** Whether the attribute of a stored entity was null when it was loaded or last flushed. */
  boolean wasLoadedNull(Object entity, List<String> path);

  /** Whether a filter other than the tenant's is enabled. */
  boolean hasFilters();

  /** Runs with the enabled filters suspended, or only those that reach a load by key. */
  <T> T unfiltered(boolean onlyByKey, Supplier<T> action);

  /** Every loaded instance, in the order in which the session met them. */
  List<Object> managedEntities();

  /** The id of an entity or proxy as text, without loading it; null if it has none yet. */
  default @Nullable String idOf(Hierarchy hierarchy, Object entity) {
    return hierarchy.idOf(entity, session());
  }

  /** A token that is equal for two copies of one entity, or null if the value is no entity. */
  @Nullable Object identity(Object value);

  /** The value of the tenant column: empty unless the unit uses {@code @TenantId}. */
  String tenant();

  boolean inTransaction();

  default void requireTransaction() {
    if (!inTransaction()) {
      throw new TransactionRequiredException(
          "Changing permissions or roles needs a transaction; begin one");
    }
  }

  /** Whether a query would see the changes that are still in memory. */
  default boolean flushesBeforeQueries() {
    return inTransaction() && entityManager().getFlushMode() == FlushModeType.AUTO;
  }

  /** Runs the application's code, whose queries must not flush in the middle of a write. */
  default <T extends @Nullable Object> T withoutFlush(Supplier<T> work) {
    if (!(session() instanceof Session session) || !session.isOpen()) {
      return work.get();
    }
    FlushMode mode = session.getHibernateFlushMode();
    session.setHibernateFlushMode(FlushMode.MANUAL);
    try {
      return work.get();
    } finally {
      session.setHibernateFlushMode(mode);
    }
  }

  /** Whether a flush would delete something. */
  boolean hasRemovals();

  void flush();

  void markForRollback();
}
