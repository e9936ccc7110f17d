package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.session.PerSession;
import jakarta.persistence.EntityManager;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.resource.transaction.spi.TransactionStatus;
import org.jspecify.annotations.Nullable;

/**
 * Runs work for one actor, so that no change in the session is judged for another than its maker.
 */
public record ActingBlock(
    FactoryScope factory, EntityManager entityManager, PerSession<SessionScope> session) {
  /**
   * A block that has begun in the middle of a flush or a cascade. It does not speak for that
   * session, whose waiting changes are another's.
   *
   * @param outer the block around it, if there is one
   */
  record Interruption(Acting.@Nullable Who outer) {}

  public <T extends @Nullable Object> T call(Acting.Who who, Supplier<T> work) {
    SessionScope scope = session.call(Function.identity());
    if (!isBusy(scope)) {
      return flushing(who, work);
    }
    Interruption earlier = scope.interruption;
    scope.interruption = earlier != null ? earlier : new Interruption(factory.acting().innermost());
    try {
      return factory.acting().during(who, work);
    } finally {
      scope.interruption = earlier;
    }
  }

  private <T extends @Nullable Object> T flushing(Acting.Who who, Supplier<T> work) {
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
    if (isDoomed(scope)) {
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
    if (isDoomed(scope)) {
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

  static boolean isBusy(SessionScope scope) {
    var context = hibernate(scope).getPersistenceContextInternal();
    return (scope.gate != null && scope.gate.isJudging())
        || context.isFlushing()
        || context.getCascadeLevel() > 0;
  }

  private static boolean isDoomed(SessionScope scope) {
    return hibernate(scope).getTransactionCoordinator().getTransactionDriverControl().getStatus()
        == TransactionStatus.MARKED_ROLLBACK;
  }

  private static SessionImplementor hibernate(SessionScope scope) {
    return (SessionImplementor) scope.access.session();
  }
}
