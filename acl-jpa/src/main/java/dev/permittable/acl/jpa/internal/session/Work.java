package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.model.Model;
import dev.permittable.acl.jpa.internal.sql.AclColumn;
import dev.permittable.acl.jpa.internal.sql.Jdbc;
import dev.permittable.acl.jpa.internal.sql.TableWriter;
import dev.permittable.acl.jpa.internal.store.EntryStore;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.TransactionRequiredException;
import java.lang.ref.WeakReference;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.hibernate.context.spi.CurrentTenantIdentifierResolver;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.resource.transaction.spi.TransactionObserver;
import org.jspecify.annotations.Nullable;

/** What one session has read and has yet to write. Like the session, it belongs to one thread. */
public final class Work implements TransactionObserver {
  private static final System.Logger LOG = System.getLogger(AclListener.class.getName());

  private final Unit unit;
  private final SharedSessionContractImplementor session;
  private final Jdbc jdbc;
  private final TableWriter writer;
  private final EntryStore entries;
  private final Pending pending = new Pending(this);
  private final Subjects subjects = new Subjects(this);
  private final Spellings spellings = new Spellings(this);
  private final Locks locks = new Locks(this);
  private final WeakReference<Work> handle = new WeakReference<>(this);
  private final List<Runnable> afterCommit = new ArrayList<>();
  private final boolean jta;
  private boolean wasInTransaction;
  private @Nullable Object memory;

  Work(Unit unit, SharedSessionContractImplementor session) {
    this.unit = unit;
    this.session = session;
    jdbc = new Jdbc(session, unit.schema());
    writer = new TableWriter(jdbc);
    entries = new EntryStore(jdbc, writer);
    jta = session.getTransactionCoordinator().getTransactionCoordinatorBuilder().isJta();
  }

  public Unit unit() {
    return unit;
  }

  public Model model() {
    return unit.model();
  }

  public SharedSessionContractImplementor session() {
    return session;
  }

  /** The session, which is stateless only for seeding and clean-up. */
  public EntityManager entityManager() {
    return (EntityManager) session;
  }

  public Jdbc jdbc() {
    return jdbc;
  }

  public TableWriter writer() {
    return writer;
  }

  public EntryStore entries() {
    return entries;
  }

  public Pending pending() {
    return pending;
  }

  public Subjects subjects() {
    return subjects;
  }

  public Spellings spellings() {
    return spellings;
  }

  public Locks locks() {
    return locks;
  }

  public LocalDateTime now() {
    return EntryStore.now(unit.settings().clock());
  }

  WeakReference<Work> handle() {
    return handle;
  }

  /** The value of the tenant column: empty unless the unit uses {@code @TenantId}. */
  public String tenant() {
    if (!unit.hasTenants()) {
      return "";
    }
    Object tenant = session.getTenantIdentifierValue();
    CurrentTenantIdentifierResolver<Object> resolver =
        unit.factory().getCurrentTenantIdentifierResolver();
    if (tenant == null || (resolver != null && resolver.isRoot(tenant))) {
      throw new IllegalStateException(
          "Permissions belong to one tenant, and this session has none or the root; open one for the tenant");
    }
    return Names.text("tenant id", tenant.toString(), AclColumn.TENANT_LENGTH);
  }

  /** Hibernate's record of a loaded entity, or null if this session does not manage it. */
  public @Nullable EntityEntry entryOf(Object entity) {
    return session.getPersistenceContextInternal().getEntry(entity);
  }

  /** What has been read, made anew after each {@link #forget}. */
  public <T> T memory(Class<T> type, Function<Work, T> create) {
    // Under JTA, Hibernate does not tell observers that a transaction has begun.
    if (jta && wasInTransaction != session.isTransactionInProgress()) {
      wasInTransaction = !wasInTransaction;
      clear();
    }
    if (memory == null) {
      memory = create.apply(this);
    }
    return type.cast(memory);
  }

  /** Drops what has been read, because this session changed something. */
  public void forget() {
    memory = null;
  }

  /** Drops all but the pending writes. */
  public void clear() {
    forget();
    locks.forget();
    spellings.forget();
  }

  /** Begins a write: pending rows go first, so that it lands on top of them. */
  public void beginWrite() {
    requireTransaction();
    pending.write();
    forget();
  }

  /** Flushes as a query would, so that the edits of entities awaiting a flush are in the answer. */
  public void autoFlush() {
    if (session.isTransactionInProgress() && entityManager().getFlushMode() == FlushModeType.AUTO) {
      session.flush();
    }
    pending.write();
  }

  public void requireTransaction() {
    if (!session.isTransactionInProgress()) {
      throw new TransactionRequiredException(
          "Changing permissions or roles needs a transaction; begin one");
    }
  }

  public void afterCommit(Runnable action) {
    afterCommit.add(action);
  }

  public void report(
      Change.Kind kind,
      @Nullable EntityRef entity,
      @Nullable String route,
      @Nullable Subject subject,
      @Nullable String role) {
    for (AclListener listener : unit.listeners()) {
      afterCommit(() -> listener.changed(new Committed(kind, entity, route, subject, role)));
    }
  }

  @Override
  public void afterBegin() {
    clear();
  }

  @Override
  public void beforeCompletion() {
    pending.writeAll();
    locks.lockDeferred();
    writer.confirmPurges();
  }

  @Override
  public void afterCompletion(boolean successful, boolean delayed) {
    clear();
    pending.discard();
    locks.release();
    writer.forgetPurges();
    List<Runnable> actions = successful ? List.copyOf(afterCommit) : List.of();
    afterCommit.clear();
    for (Runnable action : actions) {
      try {
        action.run();
      } catch (RuntimeException failure) {
        LOG.log(
            System.Logger.Level.ERROR, "A listener failed after the change was committed", failure);
      }
    }
  }

  private record Committed(
      Change.Kind kind,
      @Nullable EntityRef entity,
      @Nullable String route,
      @Nullable Subject subject,
      @Nullable String role)
      implements Change {}
}
