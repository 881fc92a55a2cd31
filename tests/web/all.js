// One process, so that the tests share one Chromium.
import "./stepping.js";
import "./learning.js";
import "./looks.js";
import "./sameness.js";
import "./site.js";
import "./firefox.js";
