package dev.permittable.acl.spring.sample;

import dev.permittable.acl.spring.CurrentActor;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Has no guard annotation at all. */
@RestController
class PlainController {
  private final CurrentActor currentActor;

  PlainController(CurrentActor currentActor) {
    this.currentActor = currentActor;
  }

  @GetMapping({"/plain", "/plain/staff"})
  String plain() {
    return "plain";
  }

  @GetMapping("/plain/checked")
  String checked() {
    currentActor.get().check("reports#export");
    return "checked";
  }
}
