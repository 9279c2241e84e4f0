\ Which bids to accept: each of four plots of land can go to at most one bid
Maximize
 revenue: 12 ann + 9.5 bob + 7 cat + 14 dan + 3 eve + 6.25 fay
Subject To
 north: ann + bob + cat <= 1
 east: ann + dan + eve <= 1
 south: cat + dan <= 1
 west: eve + fay <= 1
Binary
 ann bob cat dan eve fay
End
