package dev.permittable.acl.jpa.support;

import io.agroal.api.AgroalDataSource;
import io.agroal.api.AgroalDataSourceListener;
import io.agroal.api.configuration.supplier.AgroalDataSourceConfigurationSupplier;
import io.agroal.narayana.NarayanaTransactionIntegration;
import jakarta.transaction.TransactionManager;
import jakarta.transaction.UserTransaction;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.hibernate.engine.transaction.jta.platform.internal.AbstractJtaPlatform;

/** Narayana as the transaction manager, with Agroal as its pool. */
public final class Jta {
  public static final TransactionManager MANAGER = start();

  private Jta() {}

  private static TransactionManager start() {
    // With one resource nothing is logged, but the stores would still make folders.
    for (String store : List.of("", "communicationStore.", "stateStore.")) {
      System.setProperty(
          "ObjectStoreEnvironmentBean." + store + "objectStoreType",
          "com.arjuna.ats.internal.arjuna.objectstore.VolatileStore");
    }
    System.setProperty("CoordinatorEnvironmentBean.transactionStatusManagerEnable", "false");
    System.setProperty("CoordinatorEnvironmentBean.defaultTimeout", "3600");
    return com.arjuna.ats.jta.TransactionManager.transactionManager();
  }

  /**
   * The settings of a JTA unit that gives its connection back before completion, as Quarkus does.
   */
  public static Setup of(Setup setup) {
    return setup
        .with(Setup.TRANSACTION_TYPE, "JTA")
        .with("hibernate.transaction.jta.platform", new Platform())
        .with(
            "hibernate.connection.handling_mode",
            "DELAYED_ACQUISITION_AND_RELEASE_BEFORE_TRANSACTION_COMPLETION");
  }

  static AgroalDataSource pool(Database database, Consumer<String> warnings) {
    var integration =
        new NarayanaTransactionIntegration(
            MANAGER,
            new com.arjuna.ats.internal.jta.transaction.arjunacore
                .TransactionSynchronizationRegistryImple());
    return unchecked(
        () ->
            AgroalDataSource.from(
                new AgroalDataSourceConfigurationSupplier()
                    .connectionPoolConfiguration(
                        pool ->
                            pool.maxSize(20)
                                .transactionIntegration(integration)
                                .connectionFactoryConfiguration(
                                    factory -> factory.jdbcUrl(database.url()))),
                new AgroalDataSourceListener() {
                  @Override
                  public void onWarning(String message) {
                    warnings.accept(message);
                  }
                }));
  }

  /** Runs the work in a transaction, and commits unless it throws or ends that itself. */
  public static void run(Runnable work) {
    unchecked(
        () -> {
          MANAGER.begin();
          try {
            work.run();
            if (MANAGER.getTransaction() != null) {
              MANAGER.commit();
            }
          } finally {
            if (MANAGER.getTransaction() != null) {
              MANAGER.rollback();
            }
          }
          return null;
        });
  }

  public static void rollBack() {
    unchecked(
        () -> {
          MANAGER.rollback();
          return null;
        });
  }

  private static <T> T unchecked(Callable<T> action) {
    try {
      return action.call();
    } catch (RuntimeException failure) {
      throw failure;
    } catch (Exception failure) {
      throw new IllegalStateException(failure);
    }
  }

  private static final class Platform extends AbstractJtaPlatform {
    private static final long serialVersionUID = 1L;

    @Override
    protected TransactionManager locateTransactionManager() {
      return MANAGER;
    }

    @Override
    protected UserTransaction locateUserTransaction() {
      return com.arjuna.ats.jta.UserTransaction.userTransaction();
    }
  }
}
