package dev.permittable.bench;

import com.zaxxer.hikari.HikariDataSource;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import org.hibernate.Session;
import org.hibernate.SessionFactory;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/**
 * Times one workload for one contender. Beginning and ending the transaction are left out for all,
 * and every answer is compared with the expected one, so a wrong answer fails the run.
 */
public class Measurement {
  /** The database and the contender, for a whole trial. */
  @State(Scope.Thread)
  @SuppressWarnings("NullAway.Init") // JMH sets the parameters and calls the set-up methods.
  public static class Rig {
    @Param("")
    public String workload;

    @Param("")
    public String contender;

    private final Random random = new Random(1);
    private final Map<String, Object> answers = new HashMap<>();
    private HikariDataSource pool;
    private SessionFactory factory;
    private Data data;
    private Contender answering;
    private Session session;
    private Workload.Prepared prepared;
    private Object answer;

    @Setup(Level.Trial)
    public void start() {
      Target target = Target.fromProperties();
      data = new Data(target.entities());
      pool = target.pool();
      factory = Target.factory(pool, Entities.ALL, "none");
      answering =
          switch (contender) {
            case Workload.SPRING ->
                workload.equals(Workload.NEXT_TRANSACTION)
                    ? new WithSpringAcl(target).keepingCache()
                    : new WithSpringAcl(target);
            case Workload.CASBIN -> new WithCasbin(data);
            case Workload.JDBC, WideWorkloads.CLIMBING, WideWorkloads.DESCENDING ->
                new WithJdbc(target);
            default -> new WithPermittable();
          };
    }

    @TearDown(Level.Trial)
    public void stop() {
      factory.close();
      pool.close();
    }

    void begin() throws SQLException {
      session = factory.openSession();
      session.beginTransaction();
      // PostgreSQL's driver sends "begin" along with the first statement.
      session.doWork(
          connection -> {
            try (PreparedStatement first = connection.prepareStatement("select 1")) {
              first.execute();
            }
          });
      answering.begin(session);
      prepared =
          Workload.named(workload)
              .preparation()
              .prepare(new Workload.Stage(session, contender, answering, data, random, answers));
    }

    Object call() throws SQLException {
      answer = prepared.call().run();
      return answer;
    }

    void end() {
      session.getTransaction().rollback();
      session.close();
      if (!prepared.expected().equals(answer)) {
        throw new IllegalStateException(
            contender
                + " answered "
                + workload
                + " with "
                + answer
                + " instead of "
                + prepared.expected());
      }
    }
  }

  /** A new transaction for each call. */
  @State(Scope.Thread)
  public static class Fresh extends Rig {
    @Setup(Level.Invocation)
    public void open() throws SQLException {
      begin();
    }

    @TearDown(Level.Invocation)
    public void close() {
      end();
    }
  }

  /** One transaction for many calls, the first of which is not timed. */
  @State(Scope.Thread)
  public static class Running extends Rig {
    @Setup(Level.Iteration)
    public void open() throws SQLException {
      begin();
      call();
    }

    @TearDown(Level.Iteration)
    public void close() {
      end();
    }
  }

  @Benchmark
  public Object first(Fresh rig) throws SQLException {
    return rig.call();
  }

  @Benchmark
  public Object again(Running rig) throws SQLException {
    return rig.call();
  }
}
