package dev.permittable.acl.jpa.support;

import jakarta.persistence.EntityManager;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.hibernate.Session;

/** Watches and ends the database sessions that a test opened. */
public final class Sessions {
  private final Database database;

  public Sessions(Database database) {
    this.database = database;
  }

  /** Ends the session under the entity manager's transaction, as a broken network would. */
  public void drop(EntityManager em) {
    String query =
        switch (database.engine()) {
          case H2 -> "select session_id()";
          case POSTGRESQL -> "select pg_backend_pid()";
          case MARIADB, MYSQL -> "select connection_id()";
        };
    long id = em.unwrap(Session.class).doReturningWork(connection -> number(connection, query));
    database.execute(
        switch (database.engine()) {
          case H2 -> "call abort_session(" + id + ")";
          case POSTGRESQL -> "select pg_terminate_backend(" + id + ", 60000)";
          case MARIADB, MYSQL -> "kill connection " + id;
        });
  }

  /** Starts the work on another thread, and returns once it has ended or waits for a lock. */
  public CompletableFuture<Void> startBeside(Runnable task) {
    var work = CompletableFuture.runAsync(task, each -> new Thread(each).start());
    String waiting =
        switch (database.engine()) {
          // An insert that waits for another's key names no blocker; H2 just keeps retrying it.
          case H2 ->
              "information_schema.sessions where blocker_id is not null"
                  + " or executing_statement_start < current_timestamp - interval '0.3' second";
          case POSTGRESQL ->
              "pg_stat_activity where wait_event_type = 'Lock' and datname = current_database()";
          case MARIADB, MYSQL ->
              "information_schema.innodb_trx join information_schema.processlist"
                  + " on id = trx_mysql_thread_id where trx_state = 'LOCK WAIT' and db = database()";
        };
    // InnoDB refreshes innodb_trx only after 100 ms in which nobody has read it, in any JVM.
    boolean innoDb = database.engine().isMySqlFamily();
    do {
      LockSupport.parkNanos(
          TimeUnit.MILLISECONDS.toNanos(
              innoDb ? ThreadLocalRandom.current().nextInt(110, 300) : 10));
    } while (!work.isDone() && database.count(waiting) == 0);
    return work;
  }

  private static long number(Connection connection, String query) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet row = statement.executeQuery(query)) {
      row.next();
      return row.getLong(1);
    }
  }
}
