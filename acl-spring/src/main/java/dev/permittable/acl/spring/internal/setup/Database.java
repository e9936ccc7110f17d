package dev.permittable.acl.spring.internal.setup;

import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import jakarta.persistence.metamodel.EntityType;
import java.util.Objects;
import java.util.function.Supplier;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;
import org.springframework.orm.jpa.EntityManagerFactoryUtils;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.SharedEntityManagerCreator;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The persistence unit, for code that may run outside the application's transactions. */
public final class Database {
  private final EntityManagerFactory factory;
  private final EntityManager entityManager;
  private final TransactionTemplate reading;
  private final TransactionTemplate writing;
  private final TransactionTemplate suspending;

  public Database(EntityManagerFactory factory, PlatformTransactionManager transactions) {
    this.factory = factory;
    this.entityManager = SharedEntityManagerCreator.createSharedEntityManager(factory);
    this.writing = new TransactionTemplate(transactions);
    this.reading = new TransactionTemplate(transactions);
    this.reading.setReadOnly(true);
    this.suspending = new TransactionTemplate(transactions);
    this.suspending.setPropagationBehavior(TransactionDefinition.PROPAGATION_NOT_SUPPORTED);
  }

  public EntityManager entityManager() {
    return entityManager;
  }

  /** Runs in the caller's transaction, or else in a read-only one. */
  public <T> T read(Supplier<T> work) {
    return Objects.requireNonNull(reading.execute(status -> work.get()));
  }

  /**
   * Like {@link #read}, and flushes as little, but does not call its transaction read-only. That
   * could route it to a replica, which lags, and whose connection the view's entity manager would
   * keep for the write that follows.
   */
  public <T> T readPrimary(Supplier<T> work) {
    return Objects.requireNonNull(
        writing.execute(
            status -> {
              if (status.isNewTransaction()) {
                stopFlushing();
              }
              return work.get();
            }));
  }

  /**
   * Like {@link #read}, but begins no transaction on an entity manager that is open for the view:
   * that would make it forget the entries it has read, and a page of checks would not batch.
   */
  public <T> T ask(Supplier<T> work) {
    return EntityManagerFactoryUtils.getTransactionalEntityManager(factory) != null
        ? work.get()
        : read(work);
  }

  /**
   * Like {@link #read}, but blind to changes that the view's entity manager holds outside any
   * transaction. They may come from the request, and must not decide what the request may do.
   */
  public <T> T readStored(boolean beforeWrite, Supplier<T> work) {
    Supplier<T> inTransaction = () -> beforeWrite ? readPrimary(work) : read(work);
    EntityManager open = openForView();
    return open == null || !isDirty(open) ? inTransaction.get() : withoutView(inTransaction);
  }

  /** Drops such changes, so that no later transaction of a refused request stores them. */
  public void discardUnsaved() {
    EntityManager open = openForView();
    if (open != null && isDirty(open)) {
      open.clear();
    }
  }

  /**
   * Opens an entity manager for {@link #ask} if the thread has none, and returns what closes it.
   */
  public Runnable openUnlessOpen() {
    if (TransactionSynchronizationManager.hasResource(factory)
        || TransactionSynchronizationManager.isActualTransactionActive()) {
      return () -> {};
    }
    EntityManager opened = factory.createEntityManager();
    TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(opened));
    return () -> {
      TransactionSynchronizationManager.unbindResource(factory);
      EntityManagerFactoryUtils.closeEntityManager(opened);
    };
  }

  public @Nullable Object idOf(Object entity) {
    return factory.getPersistenceUnitUtil().getIdentifier(entity);
  }

  public void write(Runnable work) {
    writing.executeWithoutResult(status -> work.run());
  }

  /** Runs as if the thread had no transaction and no entity manager. */
  public <T> T apart(Supplier<T> work) {
    Supplier<T> suspended = () -> Objects.requireNonNull(suspending.execute(status -> work.get()));
    return openForView() == null ? suspended.get() : withoutView(suspended);
  }

  /** Whether the thread is in a transaction whose commit flushes what is saved now. */
  public boolean isStoring() {
    return TransactionSynchronizationManager.isActualTransactionActive()
        && !TransactionSynchronizationManager.isCurrentTransactionReadOnly()
        && entityManager.unwrap(Session.class).getHibernateFlushMode() != FlushMode.MANUAL;
  }

  /** The mapping of an entity class, or an {@link IllegalArgumentException}. */
  public EntityType<?> typeOf(Class<?> type) {
    return factory.getMetamodel().entity(type);
  }

  private void stopFlushing() {
    Session session = entityManager.unwrap(Session.class);
    FlushMode before = session.getHibernateFlushMode();
    TransactionSynchronizationManager.registerSynchronization(
        new TransactionSynchronization() {
          @Override
          public void afterCompletion(int status) {
            if (session.isOpen()) {
              session.setHibernateFlushMode(before);
            }
          }
        });
    session.setHibernateFlushMode(FlushMode.MANUAL);
  }

  private <T> T withoutView(Supplier<T> work) {
    // Spring itself sets aside one that belongs to a scope with no transaction, and must find it.
    if (TransactionSynchronizationManager.getResource(factory) instanceof EntityManagerHolder own
        && own.isSynchronizedWithTransaction()) {
      return work.get();
    }
    Object holder = TransactionSynchronizationManager.unbindResource(factory);
    try {
      return work.get();
    } finally {
      TransactionSynchronizationManager.bindResource(factory, holder);
    }
  }

  private @Nullable EntityManager openForView() {
    return !TransactionSynchronizationManager.isActualTransactionActive()
            && TransactionSynchronizationManager.getResource(factory)
                instanceof EntityManagerHolder holder
        ? holder.getEntityManager()
        : null;
  }

  private static boolean isDirty(EntityManager open) {
    try {
      return open.unwrap(Session.class).isDirty();
    } catch (PersistenceException | IllegalStateException unflushable) {
      return true;
    }
  }
}
