package dev.permittable.acl.jpa.change.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Contract;
import jakarta.persistence.EntityManager;
import jakarta.persistence.RollbackException;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Runs work for an actor, and tells from the tables what came of it. */
abstract class Enforcing extends Contract {
  void as(Object subject, Consumer<EntityManager> work) {
    unit.run(em -> Acl.of(em).runAs(Acl.of(em).as(subject), () -> work.accept(em)));
  }

  void asSystem(Consumer<EntityManager> work) {
    unit.run(em -> Acl.of(em).runAsSystem(() -> work.accept(em)));
  }

  void assertStored(Object subject, Consumer<EntityManager> work) {
    List<String> before = tables();
    as(subject, work);
    assertThat(tables()).isNotEqualTo(before);
  }

  void assertRefused(Object subject, String reason, Consumer<EntityManager> work) {
    List<String> before = tables();
    assertThatThrownBy(() -> as(subject, work))
        .isInstanceOf(ForbiddenException.class)
        .hasMessageContaining(reason);
    assertThat(tables()).isEqualTo(before);
  }

  /** The commit of a doomed transaction throws in Hibernate 7, and rolls back in silence in 6. */
  void assertDoomed(Runnable transaction) {
    List<String> before = tables();
    Throwable failure = catchThrowable(transaction::run);
    if (failure != null) {
      assertThat(failure).isInstanceOf(RollbackException.class);
    }
    assertThat(tables()).isEqualTo(before);
  }

  List<String> tables() {
    List<String> cells = new ArrayList<>();
    try (Connection connection = database.connect();
        Statement statement = connection.createStatement()) {
      for (String table : database.tables()) {
        if (!table.matches("(?i)databasechangelog.*|.*_seq")) {
          try (ResultSet rows = statement.executeQuery("select * from " + table)) {
            while (rows.next()) {
              for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
                cells.add(table + ' ' + rows.getString(1) + ' ' + i + ' ' + rows.getString(i));
              }
            }
          }
        }
      }
    } catch (SQLException failure) {
      throw new IllegalStateException(failure);
    }
    return cells.stream().sorted().toList();
  }
}
