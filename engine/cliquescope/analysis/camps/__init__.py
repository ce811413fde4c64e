"""How does a whole signed graph split?"""

from cliquescope.results.camps import Camps as Camps  # Released pickles name it here.
