package dev.permittable.acl.spring.guard.ledger;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.spring.CurrentActor;
import java.util.concurrent.CompletionException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.server.ResponseStatusException;

/** Handlers whose own check fails, beside exception handlers of several kinds. */
abstract class Failing {
  static class Translated extends RuntimeException {
    Translated(Throwable cause) {
      super(cause);
    }
  }

  @Autowired CurrentActor actor;

  @GetMapping("/{wrapping}")
  void fail(@PathVariable String wrapping) {
    try {
      actor.get().check("acl#manage");
    } catch (ForbiddenException refusal) {
      throw switch (wrapping) {
        case "joined" -> new CompletionException(refusal);
        case "translated" -> new Translated(refusal);
        case "status" -> new ResponseStatusException(HttpStatus.NOT_FOUND, null, refusal);
        case "bug" -> new IllegalStateException();
        default -> refusal;
      };
    }
  }

  @RestController
  @RequestMapping("/advised")
  static class Advised extends Failing {}

  @RestController
  @RequestMapping("/local")
  static class Local extends Failing {
    @ExceptionHandler
    ResponseEntity<String> any(RuntimeException failure) {
      return ResponseEntity.internalServerError().body(failure.toString());
    }
  }

  @RestController
  @RequestMapping("/named")
  static class Named extends Failing {
    @ExceptionHandler
    ResponseEntity<String> forbidden(ForbiddenException refusal) {
      return ResponseEntity.status(402).build();
    }
  }

  @RestControllerAdvice(assignableTypes = Failing.class)
  @Order(1)
  static class CatchAll {
    @ExceptionHandler(Throwable.class)
    ResponseEntity<String> any(Throwable failure) {
      return failure instanceof ErrorResponse known
          ? ResponseEntity.status(known.getStatusCode()).build()
          : ResponseEntity.internalServerError().body(failure.toString());
    }

    @ExceptionHandler(Translated.class)
    ResponseEntity<String> translated() {
      return ResponseEntity.status(409).build();
    }
  }

  /** Spring never gets past the advice before it. */
  @RestControllerAdvice(assignableTypes = Failing.class)
  @Order(2)
  static class Shadowed {
    @ExceptionHandler(ForbiddenException.class)
    ResponseEntity<String> forbidden() {
      return ResponseEntity.status(402).build();
    }
  }
}
