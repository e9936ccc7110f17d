package dev.permittable.acl.internal.rule;

/** How an attribute is compared. */
public enum Operator {
  EQUAL("is"),
  LESS("is less than"),
  AT_MOST("is at most"),
  GREATER("is greater than"),
  AT_LEAST("is at least");

  private final String words;

  Operator(String words) {
    this.words = words;
  }

  public boolean accepts(int comparison) {
    return switch (this) {
      case EQUAL -> comparison == 0;
      case LESS -> comparison < 0;
      case AT_MOST -> comparison <= 0;
      case GREATER -> comparison > 0;
      case AT_LEAST -> comparison >= 0;
    };
  }

  /** The operator that says the same with the sides exchanged. */
  public Operator mirrored() {
    return switch (this) {
      case EQUAL -> EQUAL;
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
    };
  }

  @Override
  public String toString() {
    return words;
  }
}
