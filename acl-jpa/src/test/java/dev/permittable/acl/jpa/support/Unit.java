package dev.permittable.acl.jpa.support;

import com.zaxxer.hikari.HikariDataSource;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** A running persistence unit with its own connection pool. Thread-safe. */
public final class Unit implements AutoCloseable {
  private final Setup setup;
  private final Database database;
  private final HikariDataSource pool = new HikariDataSource();
  private final SqlLog log = new SqlLog();
  private final EntityManagerFactory factory;

  Unit(Setup setup, Database database) {
    this.setup = setup;
    this.database = database;
    pool.setJdbcUrl(database.url());
    pool.setMinimumIdle(0);
    pool.setMaximumPoolSize(20);
    try {
      factory =
          setup.factory(
              Map.ofEntries(
                  Map.entry("jakarta.persistence.nonJtaDataSource", log.watch(pool)),
                  Map.entry(Setup.SCHEMA_ACTION, "create"),
                  Map.entry("hibernate.hbm2ddl.halt_on_error", "true"),
                  Map.entry("hibernate.cache.use_second_level_cache", "false"),
                  Map.entry(
                      "hibernate.hbm2ddl.schema_filter_provider",
                      new MissingTablesOnly(database.tables()))));
    } catch (RuntimeException failure) {
      pool.close();
      throw failure;
    }
  }

  public EntityManagerFactory factory() {
    return factory;
  }

  /** A second factory on the same tables, as another node of the application would have. */
  public Unit anotherNode() {
    return setup.schemaAction("none").start(database);
  }

  /** Runs the work in a new entity manager and transaction, and commits unless it throws. */
  public void run(Consumer<EntityManager> work) {
    call(
        em -> {
          work.accept(em);
          return null;
        });
  }

  /** Like {@link #run}, with a result. */
  public <T> T call(Function<EntityManager, T> work) {
    return inTransaction(factory.createEntityManager(), work);
  }

  /** Persists the entity in a transaction of its own, and returns it detached. */
  public <T> T persist(T entity) {
    run(em -> em.persist(entity));
    return entity;
  }

  /** The SQL that this thread sends during the work, one element for a statement or a batch. */
  public List<String> statements(Runnable work) {
    return log.during(work);
  }

  /** Like {@link #call}, for an entity manager opened elsewhere; closes it. */
  public static <T> T inTransaction(EntityManager em, Function<EntityManager, T> work) {
    try (em) {
      EntityTransaction transaction = em.getTransaction();
      transaction.begin();
      try {
        T result = work.apply(em);
        if (transaction.isActive()) {
          transaction.commit();
        }
        return result;
      } finally {
        if (transaction.isActive()) {
          transaction.rollback();
        }
      }
    }
  }

  @Override
  public void close() {
    try (pool) {
      factory.close();
    }
  }
}
