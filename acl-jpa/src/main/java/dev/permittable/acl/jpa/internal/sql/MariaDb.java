package dev.permittable.acl.jpa.internal.sql;

import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

final class MariaDb extends Vendor {
  /** The default collation ignores case, and even utf8mb4_bin ignores trailing spaces. */
  private static final String EXACT = "utf8mb4_nopad_bin";

  @Override
  public boolean locksGaps() {
    return true;
  }

  /** The driver sends each row of a batch of upserts as a statement of its own. */
  @Override
  public String forRows(String single, AclTable table, int rows) {
    String row = "(" + Sql.marks(table.columns().size()) + ")";
    return single.replace(row, String.join(", ", Collections.nCopies(rows, row)));
  }

  @Override
  public String exactText(String value) {
    return "(cast(" + value + " as char character set utf8mb4) collate " + EXACT + ")";
  }

  @Override
  public String toNumber(String text) {
    return "cast(" + text + " as signed)";
  }

  @Override
  public String bytesToHex(String bytes) {
    return "lower(hex(" + bytes + "))";
  }

  @Override
  public String hexToBytes(String hex) {
    return "unhex(" + hex + ")";
  }

  @Override
  public String byPrimaryKey() {
    return " force index (primary)";
  }

  @Override
  public String joinInOrder() {
    return " straight_join ";
  }

  @Override
  public String sharedLock() {
    return " lock in share mode";
  }

  @Override
  public String upsert(String name, AclTable table, List<String> updated) {
    List<String> assigned = updated.isEmpty() ? table.keyNames().subList(0, 1) : updated;
    return insert(name, table)
        + " on duplicate key update "
        + each(assigned, ", ", column -> column + " = values(" + column + ")");
  }

  @Override
  public String ddl(AclColumn column) {
    return column.kind() == AclColumn.Kind.TIME ? "datetime(6)" : super.ddl(column);
  }

  @Override
  public @Nullable String collation(AclColumn column) {
    return column.length() > 0 ? EXACT : null;
  }
}
