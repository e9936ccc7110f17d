package dev.permittable.acl.spring.guard.ledger;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.permittable.acl.spring.guard.ledger.Ledger.Account;
import dev.permittable.acl.spring.servers.ServerDatabases;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.LazyConnectionDataSourceProxy;

/** Read-only transactions go to a second pool, whose connections cannot write. */
@Import(ReplicaTest.Routing.class)
class ReplicaTest extends InLedger {
  private static final AtomicInteger REPLICA_USES = new AtomicInteger();

  static class Routing implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
      if (!(bean instanceof HikariDataSource primary)) {
        return bean;
      }
      DataSource replica = replicaOf(primary);
      LazyConnectionDataSourceProxy routing = new LazyConnectionDataSourceProxy(primary);
      routing.setReadOnlyDataSource(
          new DelegatingDataSource(replica) {
            @Override
            public Connection getConnection() throws SQLException {
              REPLICA_USES.incrementAndGet();
              return super.getConnection();
            }
          });
      return routing;
    }

    private static DataSource replicaOf(HikariDataSource primary) {
      if (ServerDatabases.ENGINE.equals("h2")) {
        new JdbcTemplate(primary)
            .execute("create user reader password ''; grant select on schema public to reader");
        return new DriverManagerDataSource(
            primary.getJdbcUrl().replaceFirst(";.*", ""), "reader", "");
      }
      HikariDataSource replica = new HikariDataSource();
      replica.setJdbcUrl(primary.getJdbcUrl());
      replica.setMaximumPoolSize(2);
      replica.setConnectionInitSql(
          ServerDatabases.ENGINE.equals("postgresql")
              ? "set session characteristics as transaction read only"
              : "set session transaction read only");
      return replica;
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          POST /accounts/$mine | {'name':'Renamed'}
          POST /accounts/$mine/form | name=Renamed
          GET /desk/$mine/confirm | {}
          POST /desk/$mine/service | {}
          POST /desk/repository | {}
          """)
  void aWriteIsCheckedAndStoredOnThePrimary(String request, String body) throws Exception {
    REPLICA_USES.set(0);

    assertThat(send(request, body).getStatus()).isEqualTo(200);
    assertThat(REPLICA_USES).hasValue(0);
    assertThat(em.find(Account.class, mine.id).name).isEqualTo("Renamed");
  }

  @Test
  void aReadIsCheckedOnTheReplica() throws Exception {
    REPLICA_USES.set(0);

    assertThat(send("GET /desk/$mine", "{}").getStatus()).isEqualTo(200);
    assertThat(REPLICA_USES).hasValue(1);
  }

  @Test
  void readingThePrimaryStoresNoUnsavedChange() throws Exception {
    assertThat(send("POST /desk/$mine/draft", "{}").getStatus()).isEqualTo(200);
    assertThat(em.find(Account.class, mine.id).name).isEqualTo("mine");
  }
}
