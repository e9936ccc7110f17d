package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import static dev.permittable.acl.jpa.internal.table.database.ApplicationTables.ALIAS;

import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import dev.permittable.acl.jpa.internal.table.database.Sql;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.hibernate.metamodel.mapping.SoftDeleteMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.persister.internal.SqlFragmentPredicate;
import org.hibernate.sql.ast.tree.expression.JdbcLiteral;
import org.hibernate.sql.ast.tree.from.NamedTableReference;
import org.hibernate.sql.ast.tree.from.TableGroup;
import org.hibernate.sql.ast.tree.predicate.ComparisonPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The permanent restrictions of an entity, as conditions on its table: {@code @SQLRestriction},
 * {@code @SoftDelete} and {@code @TenantId}. Filters are not among them.
 */
public final class Restrictions {
  /** What stands for the table's alias in a formula, in Hibernate 6 and in 7. */
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$PlaceHolder\\$|\\{@}");

  private final List<String> fragments = new ArrayList<>();
  private final @Nullable SoftDeleteMapping softDelete;
  private final @Nullable Object notDeleted;
  private final @Nullable AttributeMapping tenant;

  public Restrictions(EntityPersister root) {
    if (root.hasWhereRestrictions()) {
      root.applyWhereRestrictions(
          predicate -> fragments.add(((SqlFragmentPredicate) predicate).getSqlFragment()),
          aliased(),
          true,
          null);
    }
    softDelete = root.getSoftDeleteMapping();
    notDeleted = softDelete == null ? null : notDeleted(softDelete);
    List<AttributeMapping> tenants = new ArrayList<>();
    root.forEachAttributeMapping(
        attribute -> {
          if (isTenant(attribute)) {
            tenants.add(attribute);
          }
        });
    tenant = tenants.isEmpty() ? null : tenants.get(0);
  }

  /** Hibernate asks a table group for nothing but the alias to write its restriction with. */
  private static TableGroup aliased() {
    return (TableGroup)
        Proxy.newProxyInstance(
            TableGroup.class.getClassLoader(),
            new Class<?>[] {TableGroup.class},
            (proxy, method, arguments) -> new NamedTableReference(ALIAS, ALIAS));
  }

  /** The value of the soft-delete column in a live row, which is null for a timestamp. */
  private static @Nullable Object notDeleted(SoftDeleteMapping mapping) {
    Object found =
        LateBound.call(mapping, "getNonDeletedLiteralValue")
            .or(
                () ->
                    LateBound.call(
                        mapping,
                        "createNonDeletedRestriction",
                        new NamedTableReference(ALIAS, ALIAS)))
            .orElseThrow(() -> LateBound.unsupported("@SoftDelete", null));
    if (found instanceof ComparisonPredicate comparison) {
      return ((JdbcLiteral<?>) comparison.getRightHandExpression()).getLiteralValue();
    }
    return found instanceof org.hibernate.sql.ast.tree.predicate.NullnessPredicate ? null : found;
  }

  /** A column or formula of the table. */
  public static String expression(SelectableMapping column) {
    String template =
        column.isFormula() ? column.getSelectionExpression() : column.getCustomReadExpression();
    return template == null
        ? ALIAS + '.' + column.getSelectionExpression()
        : "(" + PLACEHOLDER.matcher(template).replaceAll(ALIAS) + ")";
  }

  /** Whether a row can come and go by an update. */
  public boolean canHide() {
    return softDelete != null || !fragments.isEmpty();
  }

  /** Whether a new value of the attribute may hide a row. */
  public boolean mayRead(MappedAttribute attribute) {
    return attribute
        .columnNames()
        .anyMatch(
            column ->
                fragments.stream().anyMatch(sql -> sql.toLowerCase(Locale.ROOT).contains(column)));
  }

  /** Whether a row can come and go by a change to other rows. */
  public boolean readOtherRows() {
    return fragments.stream().anyMatch(sql -> sql.toLowerCase(Locale.ROOT).contains("select"));
  }

  public static boolean isTenant(AttributeMapping attribute) {
    return attribute.getGenerator() instanceof org.hibernate.generator.internal.TenantIdGeneration;
  }

  public boolean hasTenant() {
    return tenant != null;
  }

  /** The {@code @TenantId} of a loaded entity, as text; null if it has none. */
  public @Nullable String tenantOf(Object entity) {
    return Objects.toString(tenant == null ? null : tenant.getValue(entity), null);
  }

  /** The name of the {@code @TenantId} attribute, if there is one and it holds text. */
  public @Nullable String textTenant() {
    return tenant != null && tenant.getJavaType().getJavaTypeClass() == String.class
        ? tenant.getAttributeName()
        : null;
  }

  /** The {@link RowState#code} of a row. */
  Sql state(Jdbc jdbc) {
    List<Sql> admitted = new ArrayList<>();
    fragments.forEach(fragment -> admitted.add(new Sql("(" + fragment + ")", List.of())));
    if (softDelete != null) {
      String column = ALIAS + '.' + softDelete.getColumnName();
      admitted.add(
          notDeleted == null
              ? Sql.of(column + " is null")
              : Sql.of(
                  column + " = ?",
                  IdPart.bindable(softDelete.getJdbcMapping(), notDeleted, jdbc.session())));
    }
    Sql state = choose(Sql.all(admitted), Sql.of(RowState.PRESENT.code()), RowState.HIDDEN);
    return choose(ownTenant(jdbc), state, RowState.FOREIGN);
  }

  private static Sql choose(Sql condition, Sql then, RowState otherwise) {
    return condition.isTrue()
        ? then
        : Sql.of("case when ? then ? else " + otherwise.code() + " end", condition, then);
  }

  /** Hibernate's own filter uses the column's collation, which may ignore case and spaces. */
  private Sql ownTenant(Jdbc jdbc) {
    Object own = tenant == null ? null : jdbc.session().getTenantIdentifierValue();
    if (tenant == null || own == null) {
      return Sql.TRUE;
    }
    SelectableMapping mapping = tenant.getSelectable(0);
    Sql column = new Sql(expression(mapping), List.of());
    if (own instanceof String text) {
      return Sql.of(jdbc.vendor().exactText("?") + " = ?", column, text);
    }
    JdbcMapping type = mapping.getJdbcMapping();
    return Sql.of(
        "? = ?", column, IdPart.bindable(type, type.convertToRelationalValue(own), jdbc.session()));
  }
}
