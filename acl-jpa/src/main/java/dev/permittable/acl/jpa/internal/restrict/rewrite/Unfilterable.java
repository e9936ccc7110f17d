package dev.permittable.acl.jpa.internal.restrict.rewrite;

import org.hibernate.query.sqm.tree.domain.SqmPath;
import org.hibernate.query.sqm.tree.from.SqmAttributeJoin;
import org.hibernate.query.sqm.tree.from.SqmFrom;

/** Words the refusals of a view alike. */
public final class Unfilterable {
  /** Tells the view's own refusals from the faults that Hibernate finds in a query. */
  public static final class QueryRefusal extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private QueryRefusal(String message) {
      super(message);
    }
  }

  private Unfilterable() {}

  public static IllegalArgumentException because(String cause, String mend) {
    return new QueryRefusal("The query cannot be restricted: " + cause + "; " + mend);
  }

  public static IllegalArgumentException nativeSql(String what) {
    return because(what + " is native SQL, which could read any row", "write it in JPQL");
  }

  static IllegalArgumentException reading(SqmPath<?> path, String how) {
    return because(
        "it reads " + name(path) + " " + how, "join the association, or test it in a subquery");
  }

  static IllegalArgumentException asColumn(SqmPath<?> association) {
    return because(
        "it selects "
            + name(association)
            + " as a column of a CTE or of a subquery in the from clause",
        "select its id, or an inner join of it");
  }

  static IllegalArgumentException treatOfLeftJoin(SqmPath<?> join) {
    return because(
        "it applies treat() to the left join " + name(join),
        "join the subclass itself, with an on clause");
  }

  /** A path as its author would know it, such as {@code Comment.article}. */
  static String name(SqmPath<?> path) {
    SqmPath<?> plain = Nodes.untreated(path);
    SqmPath<?> owner = plain.getLhs();
    if (owner == null || (plain instanceof SqmFrom && !(plain instanceof SqmAttributeJoin))) {
      return Nodes.typeOf(plain).getSimpleName();
    }
    return name(owner) + "." + Nodes.attributeOf(plain);
  }
}
