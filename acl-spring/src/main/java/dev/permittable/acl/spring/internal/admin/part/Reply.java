package dev.permittable.acl.spring.internal.admin.part;

import dev.permittable.acl.form.internal.Html;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;

/** What a page answers: content for the layout, or a place to go. */
public record Reply(HttpStatus status, String title, Html body, @Nullable String location) {
  public static Reply of(String title, Html body) {
    return new Reply(HttpStatus.OK, title, body, null);
  }

  public static Reply saved(Address next) {
    return new Reply(HttpStatus.SEE_OTHER, "", Html.NONE, next.with("saved", 1).toString());
  }

  public static Reply problem(HttpStatus status, String title, String text) {
    return of(title, Html.of("<h1>{}</h1><p class='card'>{}</p>", title, text)).with(status);
  }

  public static Reply missing(String what) {
    return problem(HttpStatus.NOT_FOUND, "Not found", "There is no " + what + ".");
  }

  public Reply with(HttpStatus other) {
    return new Reply(other, title, body, location);
  }
}
