package dev.permittable.acl.jpa.internal.hibernate;

import jakarta.persistence.PersistenceException;
import jakarta.transaction.Synchronization;
import jakarta.transaction.SystemException;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.hibernate.SessionEventListener;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.engine.transaction.jta.platform.spi.JtaPlatform;
import org.hibernate.resource.transaction.spi.TransactionCoordinator;
import org.hibernate.resource.transaction.spi.TransactionObserver;
import org.hibernate.resource.transaction.spi.TransactionStatus;
import org.jspecify.annotations.Nullable;

/**
 * Tells a session's scope when transactions begin and end, and when the session closes. The session
 * holds its observers, so this also keeps the scope alive for just as long as the session.
 */
final class TransactionWatch implements TransactionObserver, SessionEventListener {
  private static final long serialVersionUID = 1L;

  private final transient SharedSessionContractImplementor session;
  private final transient TransactionCoordinator coordinator;
  private final transient SessionScope scope;
  private final transient @Nullable JtaPlatform jta;
  private transient @Nullable Object jtaTransaction;
  private boolean closed;

  TransactionWatch(FactoryScope factory, SharedSessionContractImplementor session) {
    this.session = session;
    coordinator = session.getTransactionCoordinator();
    jta =
        coordinator.getTransactionCoordinatorBuilder().isJta()
            ? session.getFactory().getServiceRegistry().getService(JtaPlatform.class)
            : null;
    scope =
        new SessionScope(
            factory,
            new HibernateSession(session, factory.model(), this::enter),
            new SessionStatements(session, factory.schema().vendor()));
    coordinator.addObserver(this);
    session.getEventListenerManager().addListener(this);
  }

  SessionScope scope() {
    return scope;
  }

  /** Under JTA, Hibernate joins a transaction only when it is used, and tells no observer. */
  private void enter() {
    if (jta != null) {
      coordinator.pulse();
      Object current = currentTransaction(jta);
      if (!Objects.equals(current, jtaTransaction)) {
        jtaTransaction = current;
        afterBegin();
      }
    }
    scope.memory.noticeOtherSessions();
    scope.time.advance();
  }

  private Object currentTransaction(JtaPlatform platform) {
    var manager = platform.retrieveTransactionManager();
    try {
      return manager == null
          ? coordinator.isJoined()
          : Optional.ofNullable(manager.getTransaction());
    } catch (SystemException failure) {
      throw new PersistenceException("The JTA transaction cannot be determined", failure);
    }
  }

  @Override
  public void afterBegin() {
    scope.memory.crossTransaction();
  }

  @Override
  public void beforeCompletion() {
    if (!closed && !isDoomed()) {
      try {
        Stream.ofNullable(scope.gate).forEach(WriteGate::settle);
        scope.transactionEnd.beforeCommit();
      } finally {
        // Hibernate may have given its connection back already, and so must we.
        session.getJdbcCoordinator().getLogicalConnection().beforeTransactionCompletion();
      }
    }
  }

  /** Under JTA, Hibernate calls observers even after its own flush has failed. */
  private boolean isDoomed() {
    return coordinator.getTransactionDriverControl().getStatus()
        == TransactionStatus.MARKED_ROLLBACK;
  }

  @Override
  public void afterCompletion(boolean successful, boolean delayed) {
    Stream.ofNullable(scope.gate).forEach(WriteGate::endTransaction);
    scope.transactionEnd.after(successful);
  }

  /**
   * The session is closing. A transaction that is not its own goes on without it, so this is the
   * last moment to write.
   */
  @Override
  public void end() {
    // A deserialized session has this listener without its transient fields.
    if (coordinator == null || closed || !outlivesSession()) {
      return;
    }
    try {
      beforeCompletion();
    } finally {
      closed = true;
    }
    if (jta != null && jta.canRegisterSynchronization()) {
      jta.registerSynchronization(
          new Synchronization() {
            @Override
            public void beforeCompletion() {}

            @Override
            public void afterCompletion(int status) {
              scope.transactionEnd.after(status == jakarta.transaction.Status.STATUS_COMMITTED);
            }
          });
    }
  }

  private boolean outlivesSession() {
    boolean shared = session.getJdbcCoordinator().getJdbcSessionOwner() != session;
    return (jta != null || shared) && coordinator.isTransactionActive();
  }
}
