package dev.permittable.acl.form.internal;

/** Markup. Text gets in only as an argument of a template, and is escaped on the way. */
public final class Html {
  public static final Html NONE = new Html("");

  private static final String SLOT = "{}";
  private static final char REPLACEMENT = '\uFFFD';

  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /**
   * Fills each {@code {}} of a constant template, which must stand in text or in a quoted
   * attribute. An argument is markup, an {@link Iterable} of arguments, or else text.
   */
  public static Html of(String template, Object... arguments) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (Object argument : arguments) {
      int slot = template.indexOf(SLOT, from);
      if (slot < 0) {
        throw new IllegalStateException("Too many arguments for " + template);
      }
      append(out.append(template, from, slot), argument);
      from = slot + SLOT.length();
    }
    if (template.indexOf(SLOT, from) >= 0) {
      throw new IllegalStateException("Too few arguments for " + template);
    }
    return new Html(out.append(template, from, template.length()).toString());
  }

  /** Like {@link #of} if the condition holds, and otherwise nothing. */
  public static Html when(boolean condition, String template, Object... arguments) {
    return condition ? of(template, arguments) : NONE;
  }

  /** Takes back the markup that {@code PermissionForm.render} handed out as a string. */
  public static Html rendered(String fieldset) {
    return new Html(fieldset);
  }

  public static Html hidden(String name, String value) {
    return of("<input type='hidden' name='{}' value='{}'>", name, value);
  }

  public static Html option(String value, String label, String selected) {
    return of(
        "<option value='{}'{}>{}</option>",
        value,
        when(value.equals(selected), " selected"),
        label);
  }

  private static void append(StringBuilder out, Object argument) {
    if (argument instanceof Html html) {
      out.append(html.markup);
    } else if (argument instanceof Iterable<?> parts) {
      parts.forEach(part -> append(out, part));
    } else {
      argument.toString().codePoints().forEach(point -> escape(out, point));
    }
  }

  private static void escape(StringBuilder out, int point) {
    switch (point) {
      case '&' -> out.append("&amp;");
      case '<' -> out.append("&lt;");
      case '>' -> out.append("&gt;");
      case '"' -> out.append("&quot;");
      case '\'', '\r' -> out.append("&#").append(point).append(';');
      default -> {
        boolean unwritable = point == 0 || Character.getType(point) == Character.SURROGATE;
        out.appendCodePoint(unwritable ? REPLACEMENT : point);
      }
    }
  }

  @Override
  public String toString() {
    return markup;
  }
}
