package dev.permittable.acl.jpa.internal.table.database;

import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.hibernate.SharedSessionContract;

/** Prepares statements on a session's connection. */
public interface Statements {
  /** What is done with a statement before it is closed. */
  interface Use<T> {
    T apply(PreparedStatement statement) throws SQLException;
  }

  /** Uses a statement. A failure marks the transaction for rollback. */
  <T> T run(String sql, Use<T> use);

  /** The session, for Hibernate's binders. */
  SharedSessionContract session();
}
