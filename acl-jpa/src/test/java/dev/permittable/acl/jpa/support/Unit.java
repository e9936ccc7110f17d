package dev.permittable.acl.jpa.support;

import com.zaxxer.hikari.HikariDataSource;
import io.agroal.api.AgroalDataSource;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.sql.DataSource;

/** A running persistence unit with its own connection pool. Thread-safe. */
public final class Unit implements AutoCloseable {
  private final Setup setup;
  private final Database database;
  private final boolean jta;
  private final DataSource pool;
  private final List<String> poolWarnings = new CopyOnWriteArrayList<>();
  private final SqlLog log = new SqlLog();
  private final EntityManagerFactory factory;

  Unit(Setup setup, Database database) {
    this.setup = setup;
    this.database = database;
    jta = setup.settings().containsKey(Setup.TRANSACTION_TYPE);
    pool = jta ? Jta.pool(database, poolWarnings::add) : plainPool(database);
    try {
      factory = setup.factory(defaults());
    } catch (RuntimeException failure) {
      closePool();
      throw failure;
    }
  }

  private Map<String, Object> defaults() {
    Map<String, Object> settings = new HashMap<>();
    settings.put(
        jta ? "jakarta.persistence.jtaDataSource" : "jakarta.persistence.nonJtaDataSource",
        log.watch(pool));
    settings.put(Setup.SCHEMA_ACTION, "create");
    settings.put("hibernate.hbm2ddl.halt_on_error", "true");
    settings.put("hibernate.cache.use_second_level_cache", "false");
    settings.put(
        "hibernate.hbm2ddl.schema_filter_provider", new MissingTablesOnly(database.tables()));
    if (database.engine() == Engine.MARIADB && Engine.reachesMariaDbAsMySql()) {
      settings.putAll(database.mariaDbSettings());
    }
    return settings;
  }

  private static DataSource plainPool(Database database) {
    HikariDataSource pool = new HikariDataSource();
    pool.setJdbcUrl(database.url());
    pool.setMinimumIdle(0);
    pool.setMaximumPoolSize(20);
    return pool;
  }

  private void closePool() {
    if (pool instanceof AgroalDataSource agroal) {
      agroal.close();
    } else {
      ((HikariDataSource) pool).close();
    }
  }

  /** What the pool of a JTA unit has complained of. */
  public List<String> poolWarnings() {
    return poolWarnings;
  }

  /** Runs the work in a transaction of an entity manager that stays open. */
  public void transact(EntityManager em, Runnable work) {
    if (jta) {
      Jta.run(work);
      return;
    }
    EntityTransaction transaction = em.getTransaction();
    transaction.begin();
    try {
      work.run();
      if (transaction.isActive()) {
        transaction.commit();
      }
    } finally {
      if (transaction.isActive()) {
        transaction.rollback();
      }
    }
  }

  /** Ends the transaction that {@link #transact} began. */
  public void rollBack(EntityManager em) {
    if (jta) {
      Jta.rollBack();
    } else {
      em.getTransaction().rollback();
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
    try (EntityManager em = factory.createEntityManager()) {
      List<T> result = new ArrayList<>();
      transact(em, () -> result.add(work.apply(em)));
      return result.get(0);
    }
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
    try {
      factory.close();
    } finally {
      closePool();
    }
  }
}
