package dev.permittable.acl.form;

import dev.permittable.acl.Decision;
import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Permissions;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.EndText;
import dev.permittable.acl.internal.text.Names;
import java.time.Clock;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows one entity's entries as an HTML fieldset, and saves what comes back. The application
 * supplies the {@code <form>}, its submit button, CSRF protection and the transaction.
 *
 * <p>Not thread-safe: make one for each request, and use it while its entity manager is open.
 */
public final class PermissionForm {
  /** The right to see and change permissions: a route on one entity, or an action for all. */
  public static final String MANAGE = "acl#manage";

  private static final int MOST_SUBJECTS = 25;

  // Servlet containers commonly stop at 1,000 parameters, and the application needs some too.
  private static final int FIELD_BUDGET = 700;
  private static final int HIDDEN_FIELDS_PER_ROW = 3;

  private final Permissions permissions;
  private final Set<Subject> included = new LinkedHashSet<>();
  private Captions captions = new Captions() {};
  private @Nullable EndText ends;
  private int page;
  private PostedChanges changes = new PostedChanges();
  private @Nullable Grid grid;

  private PermissionForm(Permissions permissions) {
    this.permissions = permissions;
  }

  /**
   * The form for someone who may manage the entries. The right to edit an entity is not enough.
   *
   * @param right the actor's {@code explain(MANAGE, entity)} or {@code explain(MANAGE)}
   * @throws ForbiddenException if the decision denies, or is about another route or entity
   */
  public static PermissionForm of(Permissions permissions, Decision right) {
    if (!right.allowed()) {
      throw new ForbiddenException(right);
    }
    boolean covers =
        right.entity() == null
            ? right.cause() == Decision.Cause.GRANT
            : permissions.entity().equals(right.entity());
    if (!covers || !right.route().equals(MANAGE)) {
      throw new ForbiddenException(
          "Managing the permissions of %s takes %s on it or application-wide, not this decision: %s"
              .formatted(Names.plain(permissions.entity()), MANAGE, right.reason()));
    }
    return new PermissionForm(permissions);
  }

  /** Adds names and effects to what is shown, and lets users type names. Returns this form. */
  public PermissionForm captions(Captions captions) {
    this.captions = captions;
    return this;
  }

  /**
   * Lets users give entries an end, with an input for each cell and each new entry. Without this,
   * ends are shown in UTC and kept. Returns this form.
   *
   * @param clock the library's clock, in the zone in which the user reads and types times
   */
  public PermissionForm withEnds(Clock clock) {
    ends = new EndText(clock);
    grid = null;
    return this;
  }

  /** Turns to a page of subjects, counted from 0. Returns this form. */
  public PermissionForm page(int page) {
    if (page < 0 || page > Post.MAX_PAGE) {
      throw new IllegalArgumentException(
          "There is no page " + page + "; give one from 0 to " + Post.MAX_PAGE);
    }
    this.page = page;
    grid = null;
    return this;
  }

  /** The page shown, which after {@link #save} is the one that was posted. */
  public int page() {
    return page;
  }

  /** Whether more subjects have entries than fit on this page and those before it. */
  public boolean hasNextPage() {
    return !permissions.subjects((page + 1) * pageSize(), 1).isEmpty();
  }

  /**
   * Gives a subject a row even if it has no entry yet or is on another page. Returns this form.
   *
   * @throws IllegalArgumentException if there is no such subject
   */
  public PermissionForm include(Subject subject) {
    included.add(
        permissions
            .findSubject(subject)
            .orElseThrow(
                () -> new IllegalArgumentException("There is no subject " + Names.quote(subject))));
    grid = null;
    return this;
  }

  /** The entries shown: for everyone and then for each subject, one cell for each route. */
  public List<Cell> cells() {
    return List.copyOf(grid().cells());
  }

  /** When the entry in one of the {@link #cells} ends; empty if it is permanent. */
  public Optional<Instant> expiresAt(Cell cell) {
    return Optional.ofNullable(grid().state(cell.key()).end());
  }

  /**
   * Applies a posted form, wholly or not at all. It locks the entity, so call it in a transaction,
   * and roll that back if it throws. Parameters that do not start with {@code acl.} are ignored.
   *
   * @param parameters each value a string, an array or a collection, as web frameworks give them
   * @return true if saved; false if refused, and then {@link #render} shows the {@link #errors} and
   *     {@link #differences} with what was typed
   */
  public boolean save(Map<String, ?> parameters) {
    Post post = Post.read(parameters);
    post.page.ifPresent(this::page);
    changes = Binder.bind(post, permissions, captions, ends);
    grid = null;
    if (changes.isRefused() && changes.rows.isEmpty()) {
      return false;
    }
    Grid current = lockAndCompare(post.page.isPresent() && post.rows.size() == changes.rows.size());
    if (changes.isRefused()) {
      // The next post must be based on exactly the entries whose differences the user has read.
      grid = current;
      return false;
    }
    changes.edits.forEach(
        (key, wish) -> {
          if (!wish.isMetBy(current.state(key))) {
            wish.write(permissions, key);
          }
        });
    changes = new PostedChanges();
    return true;
  }

  /** What was wrong with the last post. */
  public List<FieldError> errors() {
    return List.copyOf(changes.errors);
  }

  /**
   * The entries that were no longer as the last post's form had shown them, if only in their end.
   */
  public List<Difference> differences() {
    return changes.differences.stream()
        .map(now -> new Difference(changes.shown(now.cell().key()).cell(), now.cell()))
        .toList();
  }

  /** The {@code <fieldset>}, in French or Japanese for those locales and otherwise in English. */
  public String render(Locale locale) {
    return new Fieldset(grid(), changes, captions, Labels.of(locale), ends)
        .render(permissions, page, hasNextPage())
        .toString();
  }

  /** With {@code wholePage}, a subject that has come onto the page counts as a difference too. */
  private Grid lockAndCompare(boolean wholePage) {
    Set<Subject> subjects = new LinkedHashSet<>(included);
    List<Subject> onPage = subjectsOnPage();
    subjects.addAll(onPage);
    Set<@Nullable Subject> whole = new HashSet<>(changes.rows);
    if (wholePage) {
      whole.addAll(onPage);
    }
    Set<@Nullable Subject> posted = new LinkedHashSet<>(changes.rows);
    changes.edits.keySet().forEach(key -> posted.add(key.subject()));
    for (Subject subject : posted) {
      if (subject != null) {
        subjects.add(subject);
      }
    }
    Grid current = new Grid(permissions.routes(), subjects, permissions.lockEntries(subjects));
    changes.compare(current, whole);
    return current;
  }

  private Grid grid() {
    if (grid == null) {
      Set<Subject> subjects = new LinkedHashSet<>(included);
      subjects.addAll(subjectsOnPage());
      grid = new Grid(permissions.routes(), subjects, permissions.entries(subjects));
    }
    return grid;
  }

  private List<Subject> subjectsOnPage() {
    return permissions.subjects(page * pageSize(), pageSize());
  }

  private int pageSize() {
    int fieldsPerCell = ends == null ? 1 : 2;
    int rows = FIELD_BUDGET / (fieldsPerCell * permissions.routes().size() + HIDDEN_FIELDS_PER_ROW);
    return Math.max(1, Math.min(MOST_SUBJECTS, rows - 1));
  }
}
