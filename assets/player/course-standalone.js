// This shows the course's own pages in the static site.

import { Course } from "./course.js";
import { required } from "./required.js";
import { offerThemes } from "./theme-switch.js";

const course = new Course(required(document.getElementById("course")));
const page = JSON.parse(required(document.getElementById("page")).textContent);
offerThemes(required(document.querySelector("h1")), () => course.restyle());
course.show({ ...page, presenting: new URLSearchParams(location.search).get("present") === "1" });
