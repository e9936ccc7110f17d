package dev.permittable.acl.jpa.internal.api.job;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.internal.hibernate.Scopes;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityTransaction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * How a job is to run.
 *
 * @param actor whom the history names, or null to leave that to the settings
 */
public record Batches(
    Supplier<EntityManager> entityManagers,
    int size,
    boolean dryRun,
    @Nullable String after,
    Consumer<Maintenance.Progress> listener,
    @Nullable Subject actor) {
  public <T> T inTransaction(Function<SessionScope, T> step) {
    try (EntityManager entityManager = entityManagers.get()) {
      EntityTransaction transaction = Scopes.transactionOf(entityManager);
      if (transaction.isActive()) {
        throw new IllegalStateException(
            "A job commits each batch in a transaction of its own, and one is running already; start the job outside it");
      }
      transaction.begin();
      try {
        T result =
            Scopes.of(entityManager.getEntityManagerFactory())
                .behind(entityManager)
                .call(
                    scope -> {
                      if (actor != null) {
                        scope.author.state(actor);
                      }
                      return step.apply(scope);
                    });
        transaction.commit();
        return result;
      } finally {
        if (transaction.isActive()) {
          transaction.rollback();
        }
      }
    }
  }

  public Tally reported(Tally total) {
    listener.accept(total);
    return total;
  }
}
