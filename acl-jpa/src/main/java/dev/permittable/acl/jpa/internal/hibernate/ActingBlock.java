package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.session.PerSession;
import jakarta.persistence.EntityManager;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.resource.transaction.spi.TransactionStatus;
import org.jspecify.annotations.Nullable;

/**
 * Runs work for one actor, so that no change in the session is judged for another than its maker.
 */
public record ActingBlock(
    FactoryScope factory, EntityManager entityManager, PerSession<SessionScope> session) {
  public <T extends @Nullable Object> T call(Acting.Who who, Supplier<T> work) {
    session.run(this::handOver);
    return factory
        .acting()
        .during(
            who,
            () -> {
              try {
                T result = work.get();
                ifOpen(this::handOver);
                return result;
              } catch (Throwable failure) {
                try {
                  ifOpen(ActingBlock::abandon);
                } catch (RuntimeException second) {
                  failure.addSuppressed(second);
                }
                throw failure;
              }
            });
  }

  private void ifOpen(Consumer<SessionScope> step) {
    if (entityManager.isOpen()) {
      session.run(step);
    }
  }

  private void handOver(SessionScope scope) {
    if (isBusyOrDoomed(scope)) {
      return;
    } else if (scope.access.inTransaction()) {
      scope.access.flush();
    } else if (!factory.model().enforced().all().isEmpty() && hibernate(scope).isDirty()) {
      throw new IllegalStateException(
          "The actor changes while the entity manager holds changes and has no transaction, so they would be"
              + " stored in another's name; make them inside a transaction");
    }
  }

  private static void abandon(SessionScope scope) {
    if (isBusyOrDoomed(scope)) {
      return;
    }
    boolean unjudged = true;
    try {
      unjudged = hibernate(scope).isDirty() || (scope.gate != null && scope.gate.hasEarlyRows());
    } finally {
      if (unjudged && scope.access.inTransaction()) {
        scope.access.markForRollback();
      } else if (unjudged) {
        hibernate(scope).clear();
      }
    }
  }

  /** What a callback or a rule does inside a block is left to the flush that has called it. */
  private static boolean isBusyOrDoomed(SessionScope scope) {
    SessionImplementor session = hibernate(scope);
    return (scope.gate != null && scope.gate.isJudging())
        || session.getPersistenceContextInternal().isFlushing()
        || session.getPersistenceContextInternal().getCascadeLevel() > 0
        || session.getTransactionCoordinator().getTransactionDriverControl().getStatus()
            == TransactionStatus.MARKED_ROLLBACK;
  }

  private static SessionImplementor hibernate(SessionScope scope) {
    return (SessionImplementor) scope.access.session();
  }
}
