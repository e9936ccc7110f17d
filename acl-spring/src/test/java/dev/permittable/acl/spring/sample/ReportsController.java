package dev.permittable.acl.spring.sample;

import static dev.permittable.acl.spring.guard.Refusal.Answer.REDIRECT;
import static dev.permittable.acl.spring.guard.Refusal.Answer.SIGN_IN;

import dev.permittable.acl.spring.guard.OnRefusal;
import dev.permittable.acl.spring.guard.PublicAccess;
import dev.permittable.acl.spring.guard.RequireRoute;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/reports")
class ReportsController extends StaffController {
  @GetMapping("/export")
  @RequireRoute
  String export() {
    return "export";
  }

  @GetMapping("/audit")
  @Override
  String audit() {
    return "audit";
  }

  @GetMapping("/daily")
  @OnRefusal(value = REDIRECT, to = "/articles")
  String daily() {
    return "daily";
  }

  @GetMapping("/weekly")
  @OnRefusal(SIGN_IN)
  String weekly() {
    return "weekly";
  }

  @GetMapping("/about")
  @PublicAccess
  String about() {
    return "about";
  }
}
