package dev.permittable.acl.jpa.internal.hibernate.metamodel;

import java.util.List;

/** What the database holds under an id. Only a present row has a say in a decision. */
public enum RowState {
  PRESENT,
  /** It exists, and a restriction or a soft delete keeps it out. */
  HIDDEN,
  /** It belongs to another tenant. */
  FOREIGN,
  MISSING;

  private static final List<RowState> BY_CODE = List.of(values());

  /** The number that stands for this in a statement's result. */
  String code() {
    return Integer.toString(BY_CODE.indexOf(this));
  }

  public static RowState of(int code) {
    return BY_CODE.get(code);
  }
}
