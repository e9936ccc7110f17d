package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.scope.FactoryScope;
import dev.permittable.acl.jpa.internal.scope.SessionScope;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.hibernate.resource.transaction.spi.TransactionObserver;

/**
 * Tells a session's scope when transactions begin and end. The session holds its observers, so this
 * also keeps the scope alive for just as long as the session.
 */
final class TransactionWatch implements TransactionObserver {
  private final SharedSessionContractImplementor session;
  private final SessionScope scope;
  private final boolean jta;
  private boolean wasInTransaction;

  TransactionWatch(FactoryScope factory, SharedSessionContractImplementor session) {
    this.session = session;
    jta = session.getTransactionCoordinator().getTransactionCoordinatorBuilder().isJta();
    scope =
        new SessionScope(
            factory,
            new HibernateSession(session, factory.model(), this::noticeTransaction),
            new SessionStatements(session));
    session.getTransactionCoordinator().addObserver(this);
  }

  SessionScope scope() {
    return scope;
  }

  /** Under JTA, Hibernate does not tell observers that a transaction has begun. */
  private void noticeTransaction() {
    if (jta && wasInTransaction != session.isTransactionInProgress()) {
      wasInTransaction = !wasInTransaction;
      afterBegin();
    }
  }

  @Override
  public void afterBegin() {
    scope.memory.clear();
  }

  @Override
  public void beforeCompletion() {
    scope.transactionEnd.beforeCommit();
  }

  @Override
  public void afterCompletion(boolean successful, boolean delayed) {
    scope.transactionEnd.after(successful);
  }
}
